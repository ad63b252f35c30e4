import type { AnyResult } from '../core/studies/kinds.ts';
import { inertJson } from './terminal.ts';

/** A result as one line of JSON. It goes a point at a time, since the whole may be hundreds of megabytes. */
export async function printResultJson({ frontiers, ...rest }: AnyResult): Promise<void> {
  // Each piece waits for the reader, or a pipe would queue them all.
  const write = (text: string): Promise<unknown> => new Promise((done) => process.stdout.write(text, done));
  const opened = (fields: object, list: string): string => `${inertJson(fields).slice(0, -1)},"${list}":[`;
  await write(opened(rest, 'frontiers'));
  for (const [index, { points, ...frontier }] of frontiers.entries()) {
    await write((index > 0 ? ',' : '') + opened(frontier, 'points'));
    for (const [place, point] of points.entries())
      await write((place > 0 ? ',' : '') + JSON.stringify(point));
    await write(']}');
  }
  await write(']}\n');
}
