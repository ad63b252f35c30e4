import type { IncomePlan } from '../plan.ts';

/** Until the last guaranteed income has started or ended, part of a draw only bridges the gap to it. */
export interface BridgeStep {
  /** That part of this step's draw, as a yearly rate. */
  draw: number;
  /** What the bridge takes from the balance in this step and all later ones. */
  reserve: number;
}

/**
 * [step]. The guardrails watch (draw − bridge's draw) ÷ (balance − bridge's reserve), so that a pension's start is not
 * mistaken for good markets.
 */
export function bridgeOf({ steps, settled, guaranteed, scenario }: IncomePlan): BridgeStep[] {
  const bridge = new Array<BridgeStep>(steps).fill({ draw: 0, reserve: 0 });
  for (let step = settled - 1; step >= 0; step--) {
    const draw = guaranteed[settled] - guaranteed[step];
    bridge[step] = { draw, reserve: bridge[step + 1].reserve + draw / scenario.stepsPerYear };
  }
  return bridge;
}
