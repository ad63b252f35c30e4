import { BandField } from '../../statistics-layout';
import { toSixDecimals } from '../rounding';
import { listOf, Span, spanAt } from '../span';
import { findQuantiles } from './quantiles';

function insertRising(values: Span<f64>, count: i32, value: f64): void {
  let at = count;
  for (; at > 0 && values[at - 1] > value; at--) values[at] = values[at - 1];
  values[at] = value;
}

/** Sorts into `shares`, [asset, and then their total][reading], what a step holds at some rising balances. */
function readHoldings(job: Span<f64>, step: i32, balances: Span<f64>, shares: Span<f64>): void {
  const nodes = <i32>job[BandField.Nodes];
  const assets = <i32>job[BandField.Assets];
  const count = <i32>job[BandField.Readings];
  const wealth = listOf(job, BandField.Wealth).from(step * nodes);
  const weights = listOf(job, BandField.Weights).from(step * nodes * assets);
  for (let at = 0, above = 0; at < count; at++) {
    const balance = balances[at];
    while (above < nodes && wealth[above] <= balance) above++;
    const low = max(0, above - 1);
    const high = min(above, nodes - 1);
    const along = high > low ? (balance - wealth[low]) / (wealth[high] - wealth[low]) : 0;
    let total: f64 = 0;
    for (let asset = 0; asset < assets; asset++) {
      const first = weights[low * assets + asset];
      const share = balance < 0 ? 0 : first + along * (weights[high * assets + asset] - first);
      insertRising(shares.from(asset * count), at, share);
      total += share;
    }
    insertRising(shares.from(assets * count), at, total);
  }
}

export function findBands(job: Span<f64>): void {
  const paths = <i32>job[BandField.Paths];
  const readings = <i32>job[BandField.Readings];
  const bands = <i32>job[BandField.Bands];
  const rows = <i32>job[BandField.Assets] + 2;
  const read = listOf(job, BandField.Work);
  const balances = read.from((rows - 1) * readings);
  const work = spanAt<i32>(read.at(rows * readings));
  for (let time = 0; time < <i32>job[BandField.Times]; time++) {
    const history = spanAt<f32>(<usize>job[BandField.History]).from(time * paths);
    findQuantiles(history, paths, listOf(job, BandField.Levels), readings, sqrt(<f64>paths), balances, work);
    readHoldings(job, <i32>listOf(job, BandField.Steps)[time], balances, read);
    for (let row = 0; row < rows; row++) {
      const rising = read.from(row * readings);
      const found = listOf(job, BandField.Found).from((time * rows + row) * bands);
      for (let band = 0; band < bands; band++) {
        const rank = listOf(job, BandField.Ranks)[band];
        const value = (rising[<i32>floor(rank)] + rising[<i32>ceil(rank)]) / 2;
        found[band] = row < rows - 1 ? toSixDecimals(value) : value;
      }
    }
  }
}
