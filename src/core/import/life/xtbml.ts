import type { Sheet } from '../reading/sheet.ts';

const ENTITIES: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };

export function isXtbml(opening: string): boolean {
  return /<XTbML[\s>]/.test(opening);
}

/** The Society of Actuaries' XML format, as a sheet for each table that goes by age alone. */
export function xtbmlSheets(xml: string): Sheet[] {
  const name = (/<TableName>([^<]{0,500})</.exec(xml)?.[1] ?? '').replace(
    /&(amp|lt|gt|quot|apos);/g,
    (_, entity: string) => ENTITIES[entity],
  );
  const tables = xml.split(/<Table[\s>]/).slice(1);
  return tables
    .filter((table) => table.split('<AxisDef', 3).length === 2)
    .map((table) => {
      const rates = Array.from(
        table.matchAll(/<Y\s+t=["'](\d{1,3})["']\s*>([^<]{0,60})</g),
        ([, age, rate]) => [age, rate.trim()],
      );
      const lines = [['Table Name:', name], ['Age', 'Rate'], ...rates];
      return { rows: lines.map((cells, index) => ({ number: index + 1, cells })) };
    });
}
