import { errorText, headingText, valueText } from '../../../core/text/table.ts';
import type {
  Block,
  Fact,
  FindingsColumn,
  Report,
  Section,
  ShadedTable,
} from '../../../core/presentation/report/document.ts';
import { CHART_WIDTH, holdsNumbers, sectionLabels } from '../../../core/presentation/report/document.ts';
import type { PaperSize } from '../../../core/presentation/report/settings.ts';
import { VERSION } from '../../../core/version.ts';
import { plotSvg } from '../chart-image.ts';
import { shadeColour } from '../house-style.ts';
import { escapeMarkup } from '../markup.ts';
import { styleSheet } from './style-sheet.ts';

/** The page runs no script and fetches nothing. */
const POLICY = "default-src 'none'; style-src 'unsafe-inline'; font-src data:";

/** A table with more is set smaller, to fit across a page. */
const MANY_COLUMNS = 12;

/** Markup that is safe to insert as it is. */
class Markup {
  constructor(readonly source: string) {}
}

type Insert = Markup | string | number | undefined | Insert[];

function sourceOf(insert: Insert): string {
  if (insert instanceof Markup) return insert.source;
  return Array.isArray(insert) ? insert.map(sourceOf).join('') : escapeMarkup(String(insert ?? ''));
}

/** A template that escapes everything inserted into it but other templates. */
function markup(strings: TemplateStringsArray, ...inserts: Insert[]): Markup {
  return new Markup(strings.map((text, i) => text + sourceOf(inserts[i])).join(''));
}

const titleHtml = (title?: string): Insert => title && markup`<p class="title">${title}</p>`;
const captionHtml = (text?: string): Insert => text && markup`<p class="caption">${text}</p>`;
const factHtml = ({ label, text }: Fact): Markup => markup`<div><dt>${label}</dt><dd>${text}</dd></div>`;

const bulletsHtml = (items: string[]): Markup =>
  markup`<ul>${items.map((item) => markup`<li>${item}</li>`)}</ul>`;

function findingsHtml({ title, findings }: FindingsColumn): Markup {
  const lists = findings.map(
    ({ against, changes }) => markup`<p class="against">${against}</p>${bulletsHtml(changes)}`,
  );
  return markup`<div>${titleHtml(title)}${lists}</div>`;
}

function tableHtml({ table, shades, isDense, groupRows }: ShadedTable): Markup {
  const classes = table.columns.map((_, column) => (holdsNumbers(table, column) ? 'number' : 'text'));
  const errorLengths = table.columns.map((_, i) =>
    Math.max(0, ...table.rows.map((row) => errorText(row[i]).length)),
  );
  const headings = table.columns.map(
    (column, i) => markup`<th scope="col" class="${classes[i]}">${headingText(column)}</th>`,
  );
  const rows = table.rows.map((row, index) => {
    const cells = row.map((cell, i) => {
      const shade = shades?.[index][i] ?? null;
      const style = shade === null ? '' : markup` style="background:${shadeColour(shade)}"`;
      if (i === 0) return markup`<th scope="row"${style}>${valueText(cell)}</th>`;
      const room = errorLengths[i];
      const error =
        room > 0 ? markup` <span class="error" style="width:${room}ch">${errorText(cell)}</span>` : '';
      return markup`<td class="${classes[i]}"${style}>${valueText(cell)}${error}</td>`;
    });
    return markup`<tr${groupRows?.includes(index) ? markup` class="group"` : ''}>${cells}</tr>\n`;
  });
  return markup`<div class="scroll" tabindex="0">
<table aria-label="${table.title}" class="${isDense ? 'dense' : table.columns.length > MANY_COLUMNS ? 'wide' : ''}" style="--columns:${table.columns.length}"><thead><tr>${headings}</tr></thead><tbody>\n${rows}</tbody></table>
</div>${captionHtml(table.note)}`;
}

function blockHtml(block: Block): Markup {
  switch (block.kind) {
    case 'headline':
      return markup`${block.title && markup`<p class="title question">${block.title}</p>`}<p class="headline">${block.text}</p>`;
    case 'paragraph':
      return markup`${titleHtml(block.title)}<p>${block.text}</p>`;
    case 'facts':
      return markup`${titleHtml(block.title)}<dl class="facts">${block.facts.map(factHtml)}</dl>`;
    case 'list':
      return markup`${titleHtml(block.title)}${bulletsHtml(block.items)}`;
    case 'notice':
      return markup`<div class="notice">${titleHtml(block.title)}${bulletsHtml(block.items)}</div>`;
    case 'findings':
      return markup`<div class="across findings">${block.columns.map(findingsHtml)}</div>`;
    case 'table':
      return markup`${titleHtml(block.table.title)}${tableHtml(block)}`;
    case 'lists': {
      const lists = block.lists.map(
        ({ title, items }) => markup`<div>${titleHtml(title)}${bulletsHtml(items)}</div>`,
      );
      return markup`<div class="across">${lists}</div>`;
    }
    case 'figures': {
      const figures = block.figures.map(
        ({ label, value, note }) =>
          markup`<div><dt>${label}</dt><dd class="figure">${value}</dd><dd class="detail">${note}</dd></div>`,
      );
      return markup`<dl class="across figures">${figures}</dl>`;
    }
    case 'chart': {
      const { title, caption } = block.chart;
      const plot = new Markup(plotSvg(block.chart, CHART_WIDTH, block.height));
      return markup`<figure>${titleHtml(title)}<div role="img" aria-label="${title}">${plot}</div>
<figcaption class="caption">${caption}</figcaption></figure>`;
    }
  }
}

function blocksHtml(blocks: Block[]): Markup[] {
  return blocks.map((block) => markup`<div class="block">${blockHtml(block)}</div>\n`);
}

function sectionHtml({ introduction, blocks }: Section, index: number, heading: string): Markup {
  return markup`<section id="section-${index + 1}"><h2>${heading}</h2>
${introduction && markup`<p>${introduction}</p>`}${blocksHtml(blocks)}</section>\n`;
}

/** One file that needs no other. `paper` is what it prints on. */
export function htmlOf(report: Report, paper: PaperSize = 'a4'): string {
  const headings = sectionLabels(report.sections).map((label, i) => `${label}. ${report.sections[i].title}`);
  const links = headings.map((heading, i) => markup`<li><a href="#section-${i + 1}">${heading}</a></li>`);
  return markup`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<meta name="generator" content="Glidemap ${VERSION}">
<title>${report.title}</title>
<style>${new Markup(styleSheet(paper))}</style>
</head>
<body>
<header class="block"><h1>${report.title}</h1><p class="subtitle">${report.subtitle}</p><dl class="across">${report.particulars.map(factHtml)}</dl></header>
<main>
${blocksHtml(report.summary)}
<nav aria-label="Contents">${titleHtml('Contents')}<ol>${links}</ol></nav>
${report.sections.map((section, i) => sectionHtml(section, i, headings[i]))}</main>
</body>
</html>
`.source;
}
