// Compiling is a tenth of a short solve, and Node's own cache keeps only a file's outermost code. So the build runs a few
// solves and keeps all the bytecode that they needed: see scripts/precompile.js.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import module from 'node:module';
import { basename, dirname, join } from 'node:path';
import { Script } from 'node:vm';

/** Runs a file of the command's bundle, which is CommonJS and lies in one folder. */
export function runPrecompiled(entry: string): void {
  const folder = dirname(entry);
  const store = join(folder, `bytecode-${process.version}-${process.platform}-${process.arch}`);
  const requireAsUsual = module.createRequire(entry);
  const isRecording = process.env.GLIDEMAP_KEEP_BYTECODE === '1';
  if (isRecording) mkdirSync(store, { recursive: true });
  if (!existsSync(store)) {
    // It was built by another Node.js.
    module.enableCompileCache?.();
    return void requireAsUsual(entry);
  }

  const loaded = new Map<string, { exports: object }>();
  function requireChunk(name: string): unknown {
    if (!name.startsWith('./')) return requireAsUsual(name);
    const known = loaded.get(name);
    if (known) return known.exports;
    const [filename, bytecode] = [join(folder, name), join(store, `${name}.bin`)];
    const source = `(function(exports,require,module,__filename,__dirname){${readFileSync(filename, 'utf8')}\n})`;
    // V8 compiles as usual if it cannot use the bytecode.
    const cachedData = existsSync(bytecode) ? readFileSync(bytecode) : undefined;
    const script = new Script(source, { filename, cachedData });
    if (isRecording) process.once('exit', () => writeFileSync(bytecode, script.createCachedData()));
    const chunk = { exports: {} };
    loaded.set(name, chunk);
    script.runInThisContext()(chunk.exports, requireChunk, chunk, filename, folder);
    return chunk.exports;
  }
  requireChunk(`./${basename(entry)}`);
}
