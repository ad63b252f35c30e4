import type { AnyResult } from '../core/studies/kinds.ts';

/** A result as one line of JSON. It goes a point at a time, since the whole may be hundreds of megabytes. */
export function printResultJson({ frontiers, ...rest }: AnyResult): void {
  const write = (text: string): boolean => process.stdout.write(text);
  const opened = (fields: object, list: string): string =>
    `${JSON.stringify(fields).slice(0, -1)},"${list}":[`;
  write(opened(rest, 'frontiers'));
  for (const [index, { points, ...frontier }] of frontiers.entries()) {
    write((index > 0 ? ',' : '') + opened(frontier, 'points'));
    for (const [place, point] of points.entries()) write((place > 0 ? ',' : '') + JSON.stringify(point));
    write(']}');
  }
  write(']}\n');
}
