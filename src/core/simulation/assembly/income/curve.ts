// A function of the balance on the grid, as a parabola in each cell: (node, value, slope, curvature).
// It holds certainty equivalents, which are nearly straight in the balance where values are not.
import { GridField } from '../../income-layout';
import { fieldAt, read, readWhole, write } from './records';
import { certaintyEquivalent } from './utility';

const NODE = 0;
const VALUE = 1;
const SLOPE = 2;
const CURVATURE = 3;
const CELL_FIELDS = 4;

// The shape of the grid in hand, in the types that finding a cell needs. Each thread has its own copy.
let perScale: f64 = 0;
let perOctave: i64 = 0;
let zero = 0;
let lastCell = 0;

export function useGrid(grid: usize): void {
  perScale = 1 / read(grid, GridField.Scale);
  perOctave = <i64>readWhole(grid, GridField.PerOctave);
  zero = readWhole(grid, GridField.Zero);
  lastCell = readWhole(grid, GridField.Count) - 1;
}

/** The bits of a float rise by 2⁵² in each doubling, evenly, so they give the cell without a search. */
export function cellFor(curve: usize, wealth: f64): usize {
  const octaves = (reinterpret<i64>(1 + abs(wealth) * perScale) - reinterpret<i64>(1.0)) >> 12;
  const fromZero = <i32>((octaves * perOctave) >> 40);
  const cell = wealth < 0 ? max(zero - 1 - fromZero, 0) : min(zero + fromZero, lastCell);
  return fieldAt(curve, cell * CELL_FIELDS);
}

export function valueIn(cell: usize, wealth: f64): f64 {
  const along = wealth - read(cell, NODE);
  return read(cell, VALUE) + along * (read(cell, SLOPE) + along * read(cell, CURVATURE));
}

export function slopeIn(cell: usize, wealth: f64): f64 {
  return read(cell, SLOPE) + 2 * (wealth - read(cell, NODE)) * read(cell, CURVATURE);
}

export function curveAt(curve: usize, wealth: f64): f64 {
  return valueIn(inline.always(cellFor(curve, wealth)), wealth);
}

/**
 * Fits the curve to the certainty equivalents of utilities at the nodes. A cell's curvature is the harmonic mean of the
 * second differences at its ends, zero where they differ in sign, and never enough to turn the curve back. The
 * first and the last cell are straight, and run on beyond the grid.
 */
export function fitCurve(curve: usize, grid: usize, utilities: usize, power: f64, floorSlope: f64): void {
  const count = readWhole(grid, GridField.Count);
  for (let i = 0; i < count; i++) {
    const cell = fieldAt(curve, i * CELL_FIELDS);
    write(cell, NODE, read(grid, GridField.Nodes + i));
    write(cell, VALUE, certaintyEquivalent(read(utilities, i), power, floorSlope));
  }
  let chord = chordOf(curve);
  let bend = 0.0;
  for (let i = 0; i < count; i++) {
    const cell = fieldAt(curve, i * CELL_FIELDS);
    const isInner = i < count - 2;
    const next = fieldAt(cell, CELL_FIELDS);
    const nextChord = isInner ? chordOf(next) : chord;
    const nextBend = isInner ? (nextChord - chord) / (read(next, CELL_FIELDS + NODE) - read(cell, NODE)) : 0;
    const width = isInner ? read(next, NODE) - read(cell, NODE) : 1;
    const most = abs(chord) / width;
    const curvature =
      bend * nextBend > 0 ? max(-most, min(most, (2 * bend * nextBend) / (bend + nextBend))) : 0;
    write(cell, SLOPE, chord - curvature * width);
    write(cell, CURVATURE, curvature);
    chord = nextChord;
    bend = nextBend;
  }
}

function chordOf(cell: usize): f64 {
  const next = fieldAt(cell, CELL_FIELDS);
  return (read(next, VALUE) - read(cell, VALUE)) / (read(next, NODE) - read(cell, NODE));
}
