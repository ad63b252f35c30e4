import { ROW_BYTES } from '../../layout';
import { copyRow } from '../forward';

/** Copies the tape's rows of wealth at `count` steps, whose numbers lie at `steps`, to rows `stride` apart. */
export function copyRows(to: usize, stride: usize, tape: usize, steps: usize, count: usize): void {
  for (let index: usize = 0; index < count; index++)
    copyRow(to + index * stride, tape + <usize>load<u32>(steps + 4 * index) * ROW_BYTES);
}
