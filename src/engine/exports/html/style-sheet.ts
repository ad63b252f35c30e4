import { PRINT_FONT_STACK } from '../../../core/presentation/report/drawn-chart.ts';
import type { PaperSize } from '../../../core/presentation/report/settings.ts';
import { FONT_FILES, FONT_NAME } from '../font.ts';
import { COLOURS } from '../house-style.ts';

function fontFace(file: Buffer, weights: string): string {
  const source = `url(data:font/ttf;base64,${file.toString('base64')})`;
  return `@font-face { font-family: ${FONT_NAME}; font-weight: ${weights}; src: ${source}; }`;
}

/** With the font inside it, so that the page looks the same on every machine. */
export function styleSheet(paper: PaperSize): string {
  return `
${fontFace(FONT_FILES.regular, '400')}
${fontFace(FONT_FILES.bold, '500 700')}
html { font: 15px/1.5 ${PRINT_FONT_STACK}; color: ${COLOURS.text}; background: white; }
body { max-width: 54rem; margin: 0 auto; padding: 3rem 1.25rem 5rem; overflow-wrap: break-word; }
header::before { content: ''; display: block; width: 3.5rem; border-top: 4px solid ${COLOURS.accent}; }
h1 { font-size: 2.1rem; line-height: 1.2; margin: 1rem 0 0.4rem; }
h2 { font-size: 1.45rem; color: ${COLOURS.accent}; margin: 3rem 0 0.5rem; break-after: avoid; }
.title { font-size: 1.05rem; font-weight: 500; margin: 0 0 0.4rem; break-after: avoid; }
p { margin: 0 0 1rem; white-space: pre-line; }
ul, dl, dd, figure { margin: 0; }
ul { padding-left: 1.1rem; }
li { margin-bottom: 0.3rem; }
li::marker, a { color: ${COLOURS.accent}; }
nav ol { columns: 2 16rem; margin: 0; padding: 0; list-style: none; }
svg { display: block; width: 100%; height: auto; }
.block { margin-bottom: 1.6rem; }
.block > p:last-child { margin-bottom: 0; }
.question { color: ${COLOURS.accent}; }
.headline { font-size: 1.5rem; line-height: 1.35; }
.caption, dt, .detail, .against { color: ${COLOURS.muted}; font-size: 0.85rem; }
.caption { margin-top: 0.4rem; }
.against { margin: 0.5rem 0 0.2rem; }
.findings li { margin-bottom: 0.1rem; font-size: 0.88rem; }
.across { display: grid; grid-template-columns: repeat(auto-fit, minmax(11rem, 1fr)); gap: 0.8rem 2rem; }
.figures, .notice { padding: 1rem 1.2rem; background: ${COLOURS.panel}; }
.figures, .findings { column-gap: 1rem; }
.figures > div { display: flex; flex-direction: column; }
.figures dt { color: inherit; font-weight: 500; }
.notice { background: ${COLOURS.notice}; }
.figure { order: -1; font-size: 1.7rem; font-weight: 500; line-height: 1.25; color: ${COLOURS.accent}; }
.facts > div { display: grid; grid-template-columns: minmax(0, 1fr) minmax(0, 2fr); gap: 1rem; }
.facts > div { padding: 0.3rem 0; border-top: 1px solid ${COLOURS.faintRule}; font-size: 0.9rem; }
.facts dt { font-size: inherit; }
.facts dd { white-space: pre-line; }
.scroll { overflow-x: auto; }
table { min-width: min(100%, var(--columns) * 10rem); border-collapse: collapse; font-size: 0.85rem; line-height: 1.3; }
th, td { padding: 0.3rem 0.5rem; text-align: left; font-weight: 400; vertical-align: top; }
thead th { font-weight: 500; color: ${COLOURS.muted}; vertical-align: bottom; border-bottom: 1px solid ${COLOURS.rule}; }
tbody tr { border-top: 1px solid ${COLOURS.faintRule}; }
tbody { border-bottom: 1px solid ${COLOURS.faintRule}; }
.wide { font-size: 0.72rem; }
.wide th, .wide td { padding-inline: 0.2rem; }
.wide tbody th { min-width: 7rem; overflow-wrap: anywhere; }
.dense { width: 100%; font-size: 0.8rem; }
.dense th, .dense td { padding: 0.2rem 0.25rem; }
.dense .number { text-align: center; }
.group { border-top-color: ${COLOURS.rule}; }
.group > * { font-weight: 500; }
.number { text-align: right; }
td.number { white-space: nowrap; }
.subtitle, .error { color: ${COLOURS.muted}; }
.error { display: inline-block; text-align: left; }
@page { size: ${paper}; margin: 18mm; }
@media print {
  html { font-size: 9.5pt; print-color-adjust: exact; }
  body { max-width: none; padding: 0; }
  nav { display: none; }
  .scroll { overflow: visible; }
  h2 + p { break-after: avoid; break-inside: avoid; }
  .caption { break-before: avoid; }
  figure, tr, .block:has(> .scroll), .across, .notice { break-inside: avoid; }
  section:first-of-type { break-before: page; }
}
`;
}
