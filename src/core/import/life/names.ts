// A table's name holds what tells it from the others in its file: its sheet, sex, keys, headings and titles.
import { textOf, type Row } from '../reading/sheet.ts';

export const LONGEST_TABLE_NAME = 120;

const SEXES = {
  male: /males?|men|männer|männlich\p{L}*|hommes|masculins?|hombres|varones|homens|maschi|uomini|mannen|män|mænd|menn|miehet|mężczyźni/u,
  female:
    /females?|women|frauen|weiblich\p{L}*|femmes|féminins?|mujeres|mulheres|femmine|donne|vrouwen|kvinnor|kvinder|kvinner|naiset|kobiety/u,
  both: /unisex|both sexes|persons/,
};
const SEX = new RegExp(
  `(?<!\\p{L})(?:${Object.values(SEXES)
    .map(({ source }) => source)
    .join('|')})(?!\\p{L})`,
  'giu',
);
/** Such as "Sheet1" or "Table_1.2". A year would say something. */
const NUMBERED_SHEET =
  /^(?:t|tab\p{L}*|sheet|data|blatt|feuil\p{L}*|hoja|cuadro)?(?:[\s_.-]*\d{1,3}(?!\d))+[a-z]?$/iu;

export interface Naming {
  sheet: string;
  /** From the table's own heading, its keys and its sex. */
  name: string;
  /** The lines above its figures, and the cells over its column. They are drawn on where names say too little. */
  titles: string[];
  headings: string[];
}

export const plainWords = (text: string): string[] =>
  text
    .normalize('NFKC')
    .toLowerCase()
    .match(/[\p{L}\d]+/gu) ?? [];

export const sexWordsIn = (text: string): string[] => text.slice(0, 500).match(SEX) ?? [];

/** The word for the one sex that a text names. */
export function sexIn(text: string): string | undefined {
  const words = sexWordsIn(text);
  return new Set(words.map((word) => word.toLowerCase().replace(/s$/, ''))).size === 1 ? words[0] : undefined;
}

/** A column's place in its block. */
export interface ColumnPlace {
  column: number;
  /** The columns that have the same heading, this one included. */
  alike: number[];
  /** The columns of ages and keys, whose headings say nothing of the rates. */
  apart: number[];
}

/**
 * The text of a row that stands over a column. A merged cell is saved as its text and then blanks, so that is the
 * nearest to the left. Where a row has one text for each of several like columns, they go in order.
 */
export function textOver({ cells }: Row, { column, alike, apart }: ColumnPlace): string {
  const texts = cells.map((cell, at) => (apart.includes(at) ? '' : textOf(cell).slice(0, 200)));
  const filled = texts.filter(Boolean);
  if (alike.length > 1 && filled.length === alike.length) return filled[alike.indexOf(column)];
  return texts.slice(0, column + 1).findLast(Boolean) ?? '';
}

/** From the nearest row that names a sex. In a row that sets sexes side by side, "Total" and the like count as one. */
export function sexOver(above: Row[], place: ColumnPlace, keys: number[]): string | undefined {
  for (const row of above.toReversed()) {
    const named = row.cells.map((cell, at) =>
      keys.includes(at) && row === above.at(-1) ? undefined : sexIn(textOf(cell)),
    );
    const sexes = new Set(named.flatMap((sex) => sex?.toLowerCase().replace(/s$/, '') ?? []));
    if (sexes.size === 0) continue;
    const over = sexes.size > 1 ? textOver(row, place) : '';
    if (over) return sexIn(over) ?? over;
    return named.slice(0, place.column + 1).findLast(Boolean) ?? named.find(Boolean);
  }
  return undefined;
}

/** Without a part whose words another already has. */
export function joinParts(parts: (string | undefined)[]): string {
  const given = parts.filter((part): part is string => Boolean(part));
  const holds = (whole: string, part: string): boolean =>
    plainWords(part).every((word) => plainWords(whole).includes(word));
  return given
    .filter(
      (part, at) =>
        !given.some(
          (other, place) => place !== at && holds(other, part) && (place < at || !holds(part, other)),
        ),
    )
    .join(' ')
    .replace(/\s+/g, ' ')
    .replace(/ [-–]$/, '')
    .trim();
}

/** For each set of lines, the words that not all the sets have. Lines are compared from the last upwards. */
function differingWords(lineSets: string[][]): string[][] {
  const depth = Math.max(1, Math.min(...lineSets.map(({ length }) => length)));
  const near = lineSets.map((lines) => lines.slice(-depth));
  const withoutShared = (sets: string[][]): string[][] => {
    const shared = new Set(sets[0].filter((item) => sets.every((set) => set.includes(item))));
    return sets.map((set) => set.filter((item) => !shared.has(item)));
  };
  return withoutShared(
    withoutShared(near).map((lines) => lines.join(' ').match(/[\p{L}\d]+(?:[.–-]\d+)*/gu) ?? []),
  );
}

function tellApart(group: Naming[], linesOf: (naming: Naming) => string[]): void {
  if (group.length < 2) return;
  for (const [index, words] of differingWords(group.map(linesOf)).entries()) {
    const known = plainWords(`${group[index].sheet} ${group[index].name}`);
    const added = [...new Set(words)].filter(
      (word) => !plainWords(word).every((part) => known.includes(part)),
    );
    group[index].name = joinParts([group[index].name, added.slice(0, 10).join(' ')]);
  }
}

/** A different name for each table. They are numbered only where the file gives nothing to tell them apart by. */
export function distinctTableNames(given: Naming[]): string[] {
  const namings = given.map((naming) => ({ ...naming }));
  const fullName = ({ sheet, name }: Naming): string => `${sheet} ${name}`.trim();
  tellApart(
    namings.filter(({ sheet }) => NUMBERED_SHEET.test(sheet)),
    ({ titles }) => titles,
  );
  for (const lines of ['titles', 'headings'] as const) {
    const groups = new Map<string, Naming[]>();
    for (const naming of namings)
      groups.set(fullName(naming), [...(groups.get(fullName(naming)) ?? []), naming]);
    for (const group of groups.values()) tellApart(group, (naming) => naming[lines]);
  }
  const counts = new Map<string, number>();
  return namings.map((naming) => {
    const stem = fullName(naming).slice(0, LONGEST_TABLE_NAME) || 'Life table';
    const count = (counts.get(stem) ?? 0) + 1;
    counts.set(stem, count);
    return count > 1 ? `${stem} (${count})` : stem;
  });
}
