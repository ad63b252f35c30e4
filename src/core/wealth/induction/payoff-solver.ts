import type { Policy } from '../../model/policy/policy.ts';
import { stateGrid } from '../../solvers/induction/grid.ts';
import type { Inductive, Inductor, Pass } from '../../solvers/induction/inductor.ts';
import { deficitOf, type Payoff, type PayoffForm } from './payoffs.ts';
import type { Resolution } from './resolution.ts';

/** A payoff's policy, and what the grid says of it. All in the plan's units. */
export interface Solution extends Payoff {
  price: number;
  mean: number;
  risk: number;
  pass: Pass;
  choices: Float32Array;
}

/** The means of the calmest strategy and of the boldest. */
export interface Span {
  calmest: number;
  greatest: number;
}

/** The grid is even within this share of the amounts that matter. */
const EVEN_SHARE = 0.02;
/** It reaches this many times the boldest mean. */
const REACH = 6;
/**
 * Cells widen with their distance from the kink. Where it lies above the start by more than this share of the plan's
 * amounts, the grid is made denser in proportion, so that the start's cell is no wider.
 */
const FAR_KINK = { share: 0.7, mostDenser: 8 };

/** Solves one measure's payoffs at one resolution. */
export class PayoffSolver {
  /** Of the frontier's means. */
  readonly range: number;
  /** The size of the amounts that matter: the plan's payments, or the range where that is small. */
  readonly size: number;

  constructor(
    private readonly inductor: Inductor,
    readonly form: PayoffForm,
    readonly span: Span,
    readonly resolution: Resolution,
  ) {
    this.range = Math.max(span.greatest - span.calmest, 1e-6);
    this.size = Math.min(Math.max(1, Math.abs(inductor.frame.start)), 2 * this.range);
  }

  /** The best policy for a payoff or, if one is given, what that policy makes of it. */
  *solve(payoff: Payoff, policy?: Policy): Inductive<Solution> {
    const { form } = this;
    const { kink, slope } = payoff;
    const pass = this.passFor(payoff, policy);
    const [{ expectations, choices }] = yield [pass];
    const [value, lead, deficit = 0] = expectations;
    // The loss comes from the maximised value, so that the objective has no error but that value's.
    const expected = { mean: kink + lead, loss: slope * lead - value, deficit };
    const [price, risk] = [form.price(payoff, expected), form.risk(payoff, expected)];
    return { kink, slope, price, mean: expected.mean, risk, pass, choices };
  }

  private passFor({ kink, slope }: Payoff, policy?: Policy): Pass {
    const { form, inductor, resolution } = this;
    const { start, floor } = inductor.frame;
    const farness = (kink - start) / (FAR_KINK.share * Math.max(1, Math.abs(start)));
    const denser = Math.min(FAR_KINK.mostDenser, Math.max(1, farness));
    const density = denser * resolution.density;
    const usual = denser * EVEN_SHARE * this.size;
    let scale = usual;
    // The first cell is 3/4 of scale/density wide.
    if (form.detail) scale = Math.min(usual, (form.detail * density) / 0.75);
    else if (form.kink === 'mean' || form.kink === 'peak')
      scale = Math.max(usual / 100, Math.min(usual, Math.abs(start - kink) / 4));
    const below =
      kink -
      Math.min(
        start,
        floor.reduce((least, next) => Math.min(least, next)),
      );
    const above = REACH * Math.max(1, Math.abs(this.span.greatest), Math.abs(kink));
    const payoffs = [(lead: number) => slope * lead - form.loss(lead), (lead: number) => lead];
    return {
      ladders: inductor.laddersAt(resolution),
      grid: stateGrid(scale, density, below, above),
      kink,
      payoffs: form.kink === 'mean' ? [...payoffs, deficitOf] : payoffs,
      isQuadratic: form.kink === 'peak',
      policy,
    };
  }
}
