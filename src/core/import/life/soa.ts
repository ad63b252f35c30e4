// The Society of Actuaries' tables. Its CSV files describe each table in labelled rows, and its XML is put in that form.
import { InputError } from '../../input-error.ts';
import { shorten } from '../../text/shorten.ts';
import { textOf, type Row, type Sheet } from '../reading/sheet.ts';

export interface SoaLabels {
  name: string;
  contentType: string;
  description: string;
  /** What the rows go by. */
  axis: string;
}

const ENTITIES: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };
const MORTALITY = /mortality|\bCSO\b|\bCET\b|life table|group life/i;
const NOT_RATES = /improvement|projection|scale|factor/i;
const AGE_AXIS = /\bage/i;
const CORNER = 'Row\\Column';

/** Undefined for a file from elsewhere. Only a file's first table has the name and the content type above it. */
export function soaLabels(above: Row[], earlier?: SoaLabels): SoaLabels | undefined {
  const valueOf = (label: RegExp): string =>
    textOf(above.findLast(({ cells }) => label.test(textOf(cells[0])))?.cells[1]);
  const name = valueOf(/^table name/i) || earlier?.name;
  if (!name && !above.some(({ cells }) => cells[0] === CORNER)) return undefined;
  return {
    name: name ?? '',
    contentType: valueOf(/^content type/i) || (earlier?.contentType ?? ''),
    description: valueOf(/^table description/i).replace(/(?:Basis|M..imum [\w ]{0,20}Age):.*/s, ''),
    axis: valueOf(/AxisName:$/),
  };
}

/** Throws an InputError unless the table holds death rates by age alone, or by age and calendar year. */
export function checkSoaTable({ contentType, axis }: SoaLabels, headings: string[]): void {
  if (contentType && (!MORTALITY.test(contentType) || NOT_RATES.test(contentType))) {
    throw new InputError(
      `This is not a life table: its content type is "${shorten(contentType, 60)}", and one of mortality is needed.`,
    );
  }
  if (/duration|year|month/i.test(axis) && !AGE_AXIS.test(axis))
    throw new InputError(
      `A table by ${shorten(axis, 60).toLowerCase()} cannot be used. One by age is needed.`,
    );
  if (headings[0] === CORNER && headings.filter((heading) => /^\d{1,3}$/.test(heading)).length > 1) {
    throw new InputError(
      'A select table, by years since purchase, cannot be used. One by age alone is needed, such as its ultimate rates.',
    );
  }
}

export function isXtbml(opening: string): boolean {
  return /<XTbML[\s>]/.test(opening);
}

function elementText(xml: string, element: string): string {
  const text = new RegExp(`<${element}(?:\\s[^<>]{0,200})?>([^<]{0,500})`).exec(xml)?.[1] ?? '';
  return text.replace(/&(amp|lt|gt|quot|apos);/g, (_, entity: string) => ENTITIES[entity]).trim();
}

const PLACE = /<(Axis|Y)\s+t\s*=\s*["']\s*(\d{1,4})\s*["']\s*>([^<]{0,60})/g;
const MOST_RATES = 300_000;

/** A heading, and then a row for each age. A table with two axes nests the second within the first. */
function gridOf(table: string, isAgeFirst: boolean): string[][] {
  const rates = new Map<string, Map<string, string>>();
  const columns = new Set<string>();
  let outer: string | undefined;
  for (const [, element, place, rate] of table.matchAll(PLACE)) {
    if (element === 'Axis') {
      outer = place;
      continue;
    }
    const [age, column] = outer === undefined ? [place, '1'] : isAgeFirst ? [outer, place] : [place, outer];
    rates.set(age, (rates.get(age) ?? new Map<string, string>()).set(column, rate.trim()));
    if (columns.add(column).size * rates.size > MOST_RATES)
      throw new InputError('A table has more than 300,000 rates, which is the limit.');
  }
  const rows = [...rates].map(([age, row]) => [age, ...[...columns].map((column) => row.get(column) ?? '')]);
  return [[CORNER, ...columns], ...rows];
}

/** The XML format, XTbML, as a sheet for each table. */
export function xtbmlSheets(xml: string): Sheet[] {
  const [head, ...tables] = xml.split(/<Table[\s>]/);
  const common = [
    ['Table Name:', elementText(head, 'TableName')],
    ['Content Type:', elementText(head, 'ContentType')],
  ];
  return tables.map((table) => {
    const axes = table
      .split('<AxisDef', 4)
      .slice(1)
      .map((axis) => elementText(axis, 'AxisName') || (/id=["'](\w+)/.exec(axis.slice(0, 100))?.[1] ?? ''));
    const ageAxis = Math.max(
      0,
      axes.findIndex((axis) => AGE_AXIS.test(axis)),
    );
    const lines = [
      ...common,
      ['Table Description:', elementText(table, 'TableDescription')],
      ['AxisName:', axes[ageAxis] ?? ''],
      ...gridOf(table, ageAxis === 0),
    ];
    return { rows: lines.map((cells, index) => ({ number: index + 1, cells })) };
  });
}
