// A table as short text. Each field is rounded to a whole number, and only its difference from what its neighbours
// foretell is written. Most of those take one character, and a run of zeros shares one.
import { NodeField } from '../../../simulation/household-layout.ts';
import { nodeCount, type Grid } from './grid.ts';

const DIGITS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/';
/** By character code. Any other character is not a number. */
const VALUES = Float64Array.from({ length: 128 }, (_, code) => DIGITS.indexOf(String.fromCharCode(code))).map(
  (value) => (value < 0 ? NaN : value),
);
/** A number ends with a digit below LAST, which is its highest. Any before it are in base BASE, lowest first. */
const LAST = 48;
const BASE = DIGITS.length - LAST;
/** Numbers below this stand for runs of zeros. */
const LONGEST_RUN = 8;

/** Steps for each unit of ln(1 + amount), and for each rung. */
const PER_LOG = 1024;
const PER_RUNG = 16;

/** Amounts are rounded down, so that a draw which fills a tax band stays within it. */
function toWhole(value: number, field: NodeField): number {
  if (!(value > 0)) return 0;
  return field === NodeField.Rung
    ? Math.round(value * PER_RUNG)
    : Math.floor(Math.log1p(value) * PER_LOG + 0.01);
}

function foretold(wholes: Int32Array, node: number, totals: number): number {
  if (node < totals) return node === 0 ? 0 : wholes[node - 1];
  return wholes[node - totals] + (node % totals === 0 ? 0 : wholes[node - 1] - wholes[node - totals - 1]);
}

export function packTable(grid: Grid, table: Float32Array): string {
  const wholes = new Int32Array(nodeCount(grid));
  const codes: number[] = [];
  const write = (number: number): void => {
    for (; number >= LAST; number = Math.floor(number / BASE))
      codes.push(DIGITS.charCodeAt(LAST + (number % BASE)));
    codes.push(DIGITS.charCodeAt(number));
  };
  let zeros = 0;
  const endRun = (): void => {
    if (zeros > 0) write(zeros - 1);
    zeros = 0;
  };
  for (let field = 0; field < NodeField.Count; field++) {
    for (let node = 0; node < wholes.length; node++) {
      wholes[node] = toWhole(table[node * NodeField.Count + field], field);
      const miss = wholes[node] - foretold(wholes, node, grid.totals);
      if (miss === 0 && ++zeros < LONGEST_RUN) continue;
      endRun();
      if (miss !== 0) write(LONGEST_RUN + (miss > 0 ? 2 * miss - 2 : -2 * miss - 1));
    }
  }
  endRun();
  let text = '';
  for (let start = 0; start < codes.length; start += 4096)
    text += String.fromCharCode(...codes.slice(start, start + 4096));
  return text;
}

/** Undefined where the text is not a table of this grid. */
export function unpackTable(grid: Grid, text: string): Float32Array | undefined {
  const nodes = nodeCount(grid);
  if (nodes * NodeField.Count > text.length * LONGEST_RUN) return undefined;
  const [wholes, table] = [new Int32Array(nodes), new Float32Array(nodes * NodeField.Count)];
  let [at, zeros] = [0, 0];
  const nextMiss = (): number => {
    if (zeros === 0) {
      let [number, place] = [0, 1];
      let digit: number;
      for (; (digit = VALUES[text.charCodeAt(at++)] ?? NaN) >= LAST; place *= BASE)
        number += place * (digit - LAST);
      const code = number + place * digit - LONGEST_RUN;
      if (!(code < 0)) return code % 2 ? -(code + 1) / 2 : code / 2 + 1;
      zeros = code + LONGEST_RUN + 1;
    }
    zeros--;
    return 0;
  };
  for (let field = 0; field < NodeField.Count; field++) {
    for (let node = 0; node < nodes; node++) {
      const whole = foretold(wholes, node, grid.totals) + nextMiss();
      if (!(whole >= 0 && whole < 64 * PER_LOG)) return undefined;
      wholes[node] = whole;
      table[node * NodeField.Count + field] =
        field === NodeField.Rung ? whole / PER_RUNG : Math.expm1(whole / PER_LOG);
    }
  }
  return at === text.length && zeros === 0 ? table : undefined;
}
