// Two ESLint rules that keep the source's folders in order. Type imports count like any other.
import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join, relative, resolve, sep } from 'node:path';
import ts from 'typescript';

const partsOf = (root, path) => relative(root, path).split(sep);
const isFolder = (path) => !/\.\w+$/.test(path);

/** The two entries of one folder that an import joins, such as core/wealth and core/model. */
function siblingsOf(root, importer, specifier) {
  const [from, to] = [importer, resolve(dirname(importer), specifier)].map((path) => partsOf(root, path));
  const depth = from.findIndex((part, index) => part !== to[index]) + 1;
  return [from, to].map((parts) => parts.slice(0, depth).join('/'));
}

function siblingGraph(root) {
  const graph = new Map();
  for (const name of readdirSync(root, { recursive: true })) {
    if (!/(?<!\.generated)\.(?:ts|vue)$/.test(name)) continue;
    const path = join(root, name);
    for (const { fileName } of ts.preProcessFile(readFileSync(path, 'utf8')).importedFiles) {
      if (!fileName.startsWith('.')) continue;
      const [from, to] = siblingsOf(root, path, fileName);
      graph.set(from, (graph.get(from) ?? new Set()).add(to));
    }
  }
  return graph;
}

/** The shortest chain of imports from one entry to another, if there is one. */
function chainBetween(graph, start, end) {
  const chains = new Map([[start, [start]]]);
  for (const [entry, chain] of chains) {
    if (entry === end) return chain;
    for (const next of graph.get(entry) ?? []) if (!chains.has(next)) chains.set(next, [...chain, next]);
  }
  return undefined;
}

/** A rule from a function that says what is wrong with an import between two siblings. */
function importRule(faultOf) {
  return {
    meta: { schema: [{ type: 'object' }] },
    create(context) {
      const [options] = context.options;
      const check = ({ source }) => {
        if (!source?.value?.startsWith('.')) return;
        const message = faultOf(...siblingsOf(options.root, context.filename, source.value), options);
        if (message) context.report({ node: source, message: `${message} See docs/architecture.md.` });
      };
      return {
        'ImportDeclaration, ImportExpression, ExportNamedDeclaration, ExportAllDeclaration, TSImportType':
          check,
      };
    },
  };
}

const graphs = new Map();

export default {
  rules: {
    /** `layers` lists folders from the top down. Those of one layer do not import each other. */
    order: importRule((from, to, { layers }) => {
      const [above, below] = [from, to].map((entry) => layers.findIndex((layer) => layer.includes(entry)));
      return above >= 0 && below >= 0 && below <= above ? `${from} may not import ${to}.` : undefined;
    }),

    'no-folder-cycle': importRule((from, to, { root }) => {
      if (!isFolder(from) && !isFolder(to)) return undefined;
      if (!graphs.has(root)) graphs.set(root, siblingGraph(root));
      const chain = chainBetween(graphs.get(root), to, from);
      return chain && `This import closes a cycle: ${[from, ...chain].join(' → ')}.`;
    }),
  },
};
