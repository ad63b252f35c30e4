import type { Drawdown } from '../../income/result/schema.ts';
import type { Life } from '../../model/life/life.ts';
import type { IncomeScenario, Scenario } from '../../model/scenario/schema.ts';
import { stepAt, stepCount } from '../../model/scenario/timeline.ts';
import { formatDecimal } from '../../text/format.ts';
import { counted, stressCases, type StressCase } from './cases.ts';
import { lengthened } from './longer-life.ts';
import type { StressRequest } from './request.ts';

/** The death rates of someone that much younger. A table's first rate stands in for the ages before it. */
function younger(life: Life, years: number): Life {
  return life.model === 'gompertz'
    ? { ...life, modalAge: life.modalAge + years }
    : { ...life, deathRates: [...new Array<number>(years).fill(life.deathRates[0]), ...life.deathRates] };
}

/** The plan's end moves too, since nobody is counted as alive beyond it. */
export function livingLonger(scenario: IncomeScenario, years: number): IncomeScenario {
  const { startAge, income } = scenario;
  const { life, partner } = income;
  const guaranteed = income.guaranteed.map((source) =>
    (source.toAge ?? 0) >= startAge + scenario.years ? { ...source, toAge: undefined } : source,
  );
  return {
    ...lengthened(scenario, years),
    startAge,
    income: {
      ...income,
      guaranteed,
      life: life && younger(life, years),
      partner: partner && { ...partner, life: younger(partner.life, years) },
    },
  };
}

function longerLifeCase(scenario: IncomeScenario, years: number): StressCase {
  const { life, partner } = scenario.income;
  const [extra, end] = [counted(years, 'year'), formatDecimal(scenario.startAge + scenario.years)];
  const change = life
    ? `${partner ? 'Each of the couple' : 'The saver'} has the death rates of someone ${extra} younger, and may live past the plan’s end at ${end}.`
    : `The saver lives ${extra} past the plan’s end at ${end}.`;
  return {
    kind: 'longer-life',
    name: `Living ${extra} longer`,
    description: `${change} No strategy provides for those years; planning again in time would do better.`,
    scenario: livingLonger(scenario, years),
  };
}

/** As `stressCases`, where a longer life changes the chances of death. */
export function incomeStressCases(
  scenario: IncomeScenario,
  mix: number[],
  request: StressRequest,
): StressCase[] {
  const { longerLife, ...others } = request;
  const cases = stressCases(scenario, mix, others);
  if (longerLife === undefined) return cases;
  const borrowed = cases.findIndex(({ kind }) => ['bootstrap', 'market', 'uncertain-means'].includes(kind));
  return cases.toSpliced(borrowed < 0 ? cases.length : borrowed, 0, longerLifeCase(scenario, longerLife));
}

/** A strategy of `planned`, consulted only at the steps of `stepped`. Past its own end it repeats its last step. */
export function drawdownAtSteps(drawdown: Drawdown, planned: Scenario, stepped: Scenario): Drawdown {
  const atSteps = <Row>(rows: Row[]): Row[] =>
    Array.from(
      { length: stepCount(stepped) },
      (_, step) => rows[stepAt(planned, step / stepped.stepsPerYear)],
    );
  if ('rule' in drawdown) return { rule: drawdown.rule, mixes: atSteps(drawdown.mixes) };
  const { wealth, draws, weights } = drawdown.policy;
  return { policy: { wealth: atSteps(wealth), draws: atSteps(draws), weights: atSteps(weights) } };
}
