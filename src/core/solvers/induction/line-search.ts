// Searches along one parameter, where each trial takes passes of the induction.
import { together, type Inductive } from './inductor.ts';

export interface Line<Trial> {
  attempt(parameter: number): Inductive<Trial>;
  start: number;
  /** The first move. */
  stride: number;
  least: number;
  most: number;
}

interface Probe<Trial> {
  parameter: number;
  score: number;
  trial: Trial;
}

const MOST_TRIALS = 30;

function* probe<Trial>(
  line: Line<Trial>,
  parameter: number,
  scoreOf: (trial: Trial) => number,
): Inductive<Probe<Trial>> {
  const trial = yield* line.attempt(parameter);
  return { parameter, score: scoreOf(trial), trial };
}

/**
 * A trial whose miss is within ±1, for a miss that rises with the parameter. It takes secant steps, and bisects
 * where they leave the bracket or fail to shrink it. If the miss jumps over that range, or never reaches it within
 * the bounds, the answer is the nearest trial.
 */
export function* findRoot<Trial>(line: Line<Trial>, missOf: (trial: Trial) => number): Inductive<Trial> {
  const within = (parameter: number): number => Math.min(line.most, Math.max(line.least, parameter));
  let last = yield* probe(line, within(line.start), missOf);
  let [best, previous] = [last, last];
  let [low, high] = [-Infinity, Infinity];
  for (let trials = 1, stride = line.stride; Math.abs(best.score) > 1 && trials < MOST_TRIALS; trials++) {
    const { parameter, score } = last;
    if (score < 0) low = parameter;
    else high = parameter;
    const slope = (score - previous.score) / (parameter - previous.parameter);
    let next = slope > 0 ? parameter - score / slope : NaN;
    if (Number.isFinite(high - low)) {
      if (high - low < 1e-5 * line.stride) break;
      const isSlow = Math.abs(score) > 0.5 * Math.abs(previous.score) && score * previous.score > 0;
      if (isSlow || !(next > low && next < high)) next = (low + high) / 2;
    } else {
      if (!(Math.abs(next - parameter) < stride)) next = parameter - Math.sign(score) * stride;
      stride *= 3;
    }
    if (within(next) === parameter) break;
    [previous, last] = [last, yield* probe(line, within(next), missOf)];
    if (Math.abs(last.score) <= Math.abs(best.score)) best = last;
  }
  return best.trial;
}

/** A parabola is trusted once its three trials differ by less than this many tolerances. */
const CLOSE = 100;

/**
 * A trial whose score is within about 1 of the greatest, for a score with one peak. It brackets the peak, and
 * then tries the top of a parabola through the best three trials until that promises too little.
 */
export function* findPeak<Trial>(line: Line<Trial>, scoreOf: (trial: Trial) => number): Inductive<Trial> {
  const start = Math.min(line.most, Math.max(line.least, line.start));
  const probes = yield* together([-1, 0, 1].map((side) => probe(line, start + side * line.stride, scoreOf)));
  for (;;) {
    const top = probes.reduce((best, { score }, index) => (score > probes[best].score ? index : best), 1);
    const best = probes[top];
    let next: number;
    if (top === 0 || top === probes.length - 1) {
      if (best.parameter <= line.least || best.parameter >= line.most) return best.trial;
      next = best.parameter + 2 * (best.parameter - probes[top === 0 ? 1 : top - 1].parameter);
    } else {
      const [low, high] = [probes[top - 1], probes[top + 1]];
      const [before, after] = [best.parameter - low.parameter, high.parameter - best.parameter];
      const [rise, fall] = [(best.score - low.score) / before, (best.score - high.score) / after];
      const move = (rise * after - fall * before) / (2 * (rise + fall));
      const promise = (move * move * (rise + fall)) / (before + after);
      const drop = Math.max(rise * before, fall * after);
      if (!(drop > 0.1) || (promise < 0.1 && drop < CLOSE)) return best.trial;
      if (promise < 1 && drop < CLOSE) {
        const last = yield* probe(line, best.parameter + move, scoreOf);
        return (last.score > best.score ? last : best).trial;
      }
      next = best.parameter + (promise >= 1 ? move : rise * before > fall * after ? -before / 4 : after / 4);
    }
    if (probes.length >= MOST_TRIALS) return best.trial;
    probes.push(yield* probe(line, next, scoreOf));
    probes.sort((a, b) => a.parameter - b.parameter);
  }
}
