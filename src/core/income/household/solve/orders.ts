// The usual orders of drawing, each with its own best spending and mix, beside the best order.
import type { Watched } from '../../../progress.ts';
import { wholeBlocks } from '../../../simulation/simulator.ts';
import type { Estimate } from '../../../statistics/estimate.ts';
import { incomeEffort } from '../../effort.ts';
import { USUAL_ORDERS, type OrderComparison, type UsualOrder } from '../../result/household.ts';
import { worthAbove } from '../../valuation/worth.ts';
import { simulateHousehold, type HouseholdTrial } from '../kernel/simulate.ts';
import type { HouseholdPlan } from '../model/plan.ts';
import { isDrained, poolsOf } from '../model/pools.ts';
import { asStored } from '../policy/strategy.ts';
import { householdFiguresOf, type HouseholdFigures } from '../valuation/figures.ts';
import type { HouseholdContext } from './context.ts';

/** Orders are compared on this share of the fresh paths: their differences vary far less than their worths. */
const COMPARED_SHARE = 1 / 8;
const LEAST_COMPARED = 2048;

/** The first order that draws just as this one does, on these kinds of account. */
function sameOrder({ accounts }: HouseholdPlan, order: UsualOrder): UsualOrder {
  const kinds = new Set(accounts.map(({ kind }) => kind));
  const isAlike =
    kinds.size === 1 || (order === 'deferred-first' && !(kinds.has('deferred') && kinds.has('taxable')));
  return isAlike ? 'taxable-first' : order;
}

export interface Contest {
  /** The best order's policy, or a usual order's where the grid's error leaves that one ahead. */
  leader: HouseholdTrial;
  /** Given the leader's figures on all the fresh paths. */
  comparisons(figures: HouseholdFigures): OrderComparison[];
}

/** [map] */
export async function contestOrders(
  context: HouseholdContext,
  maps: HouseholdTrial[],
  options: Watched,
): Promise<Contest[]> {
  const { simulator, orderInductor, scenario } = context;
  const [{ plan }] = maps;
  const isOneAccount =
    new Set(poolsOf(plan)).size === 1 && !plan.accounts.some((_, index) => isDrained(plan, index));
  if (isOneAccount) return maps.map((leader) => ({ leader, comparisons: () => [] }));
  const orders = [...new Set(USUAL_ORDERS.map((order) => sameOrder(plan, order)))];
  const problems = maps.flatMap((map) => orders.map((order) => ({ ...map, order })));
  const strategies = await orderInductor.solve(problems, options);
  const fields = maps.map((map) => [
    map,
    ...strategies.splice(0, orders.length).map((strategy) => ({ ...map, strategy })),
  ]);
  const { evaluationPaths } = incomeEffort(scenario);
  const count = wholeBlocks(
    Math.min(evaluationPaths, Math.max(LEAST_COMPARED, evaluationPaths * COMPARED_SHARE)),
  );
  const valued = await simulateHousehold(
    simulator,
    fields.flat(),
    { stream: 'evaluation', count },
    householdFiguresOf,
  );

  return fields.map((trials) => {
    const all = valued.splice(0, trials.length);
    const lead = all.reduce(
      (best, { worth }, index) => (worth.value > all[best].worth.value ? index : best),
      0,
    );
    const comparisons = (figures: HouseholdFigures): OrderComparison[] =>
      USUAL_ORDERS.map((order) => {
        const rival = all[1 + orders.indexOf(sameOrder(plan, order))];
        const figureOf = (name: keyof HouseholdFigures): Estimate => {
          const { value, standardError } = worthAbove(rival[name], all[lead][name]);
          return {
            value: figures[name].value + value,
            standardError: Math.hypot(figures[name].standardError, standardError),
          };
        };
        return {
          order,
          worth: figureOf('worth'),
          meanIncome: figureOf('meanIncome'),
          lifetimeTax: figureOf('lifetimeTax'),
          extraWorth: worthAbove(all[lead].worth, rival.worth),
          taxSaved: worthAbove(rival.lifetimeTax, all[lead].lifetimeTax),
        };
      });
    return {
      leader:
        lead === 0
          ? trials[0]
          : { ...trials[lead], strategy: asStored(trials[lead].strategy, trials[lead].plan) },
      comparisons,
    };
  });
}
