// Each member's figures, read off the final pots under the current and the best default.
import type { FinalPots } from './final-pots.ts';
import { FIGURES, ON_TRACK_CHANCE, POOR_CHANCE, type Figures } from './result.ts';
import { targetIncome } from './savers.ts';
import type { SchemeContext } from './strategy.ts';

const MEMBERS_IN_TURN = 20_000;
/** A sure pot that meets its target exactly must not miss it by a rounding. */
const ROUNDING = 1e-9;

export async function memberFiguresOf(
  { scheme, savers, simulator }: SchemeContext,
  { current, best }: Record<'current' | 'best', FinalPots>,
  onTurn?: (fraction: number) => void,
): Promise<Figures> {
  const count = savers.pot.length;
  const figures = Object.fromEntries(FIGURES.map((name) => [name, new Float64Array(count)])) as Figures;
  const incomeFrom = (pot: number): number => scheme.scheme.statePension + scheme.incomeRate * pot;

  function fill(member: number): void {
    const steps = savers.stepsToGo[member];
    const pot = savers.pot[member];
    const contribution = savers.contribution[member];
    const pay = savers.finalPay[member];
    const target = targetIncome(scheme, pay);
    const wanted = (target * (1 - ROUNDING)) / scheme.incomeRate - savers.cushion;
    current.select(steps, pot, contribution);
    best.select(steps, pot, contribution);
    const chance = Number.isNaN(target) ? NaN : current.chanceOfAtLeast(wanted);
    figures.targetIncome[member] = target;
    figures.medianIncome[member] = incomeFrom(current.quantile(0.5));
    figures.poorIncome[member] = incomeFrom(current.quantile(POOR_CHANCE));
    figures.chance[member] = chance;
    figures.bestMedianIncome[member] = incomeFrom(best.quantile(0.5));
    figures.bestPoorIncome[member] = incomeFrom(best.quantile(POOR_CHANCE));
    figures.bestChance[member] = Number.isNaN(target) ? NaN : best.chanceOfAtLeast(wanted);
    figures.gain[member] = best.certaintyEquivalent() / current.certaintyEquivalent() - 1 || 0;
    if (chance >= ON_TRACK_CHANCE) return;
    const needed = pay > 0 ? current.contributionFor(steps, pot, wanted, ON_TRACK_CHANCE) : NaN;
    figures.extraRate[member] = Math.max(0, (needed - contribution) / pay);
  }

  for (let first = 0; first < count; first += MEMBERS_IN_TURN) {
    for (let member = first; member < Math.min(count, first + MEMBERS_IN_TURN); member++) fill(member);
    onTurn?.(first / count);
    await simulator.yieldToHost();
  }
  return figures;
}
