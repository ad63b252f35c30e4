import { measureOf, type RiskSpec } from '../../model/risk/measures.ts';
import { isByAge, withoutDerivedYears } from '../../model/scenario/ages.ts';
import { byAge } from '../../model/scenario/by-age.ts';
import { boundaryAt, isInPlan } from '../../model/scenario/cash-flows.ts';
import type { Goal } from '../../model/fields/goal.ts';
import { yearOf } from '../../model/scenario/age-limits.ts';
import { parseScenario } from '../../model/scenario/parse.ts';
import { retirementYear } from '../../model/scenario/retirement.ts';
import type { AgeLimits, OwnStrategy } from '../../model/fields/holdings.ts';
import type { CashFlow, OneOffFlow, Scenario, ScenarioInput } from '../../model/scenario/schema.ts';
import { ageAt, stepAt, stepCount, timeWord } from '../../model/scenario/timeline.ts';
import { formatDecimal, formatMoney } from '../../text/format.ts';

const DEFAULT_FRONTIER: Goal = { frontierPoints: 11 };
/** Leaves room for what is added, within the limit on a name. */
const LONGEST_STEM = 400;
const MOST_NOTE_CHARACTERS = 10_000;
const LOOKS_AHEAD = 'This plan looks ahead';

/** Without the digits that arithmetic leaves behind: these numbers go into a form. */
export const toTenDigits = (value: number): number => Number(value.toPrecision(10));

function withoutGoal(risk: RiskSpec): RiskSpec {
  const copy = { ...risk };
  delete copy.goal;
  return copy;
}

/** Without a start or an end that is only the plan's own, so that an open-ended flow follows a plan that is lengthened. */
function openEnded(flow: CashFlow, scenario: Scenario): NonNullable<ScenarioInput['cashFlows']>[number] {
  if ('once' in flow) return flow;
  const { fromYear, toYear, growth, ...rest } = flow;
  const endsEarly = boundaryAt(toYear, scenario.stepsPerYear) < stepCount(scenario);
  return {
    ...rest,
    ...(fromYear > 0 && { fromYear }),
    ...(endsEarly && { toYear }),
    ...(growth !== 0 && { growth }),
  };
}

/** As a planner would write it. A cap that only repeats the limit on the total is left out, to go on following it. */
function asInput(scenario: Scenario, nameEnding: string): ScenarioInput {
  const assets = scenario.market.assets.map(({ max, ...asset }) =>
    max === scenario.limits.maxTotal ? asset : { ...asset, max },
  );
  const name = `${scenario.name.slice(0, LONGEST_STEM)}, ${nameEnding}`;
  const cashFlows = scenario.cashFlows.map((flow) => openEnded(flow, scenario));
  const input = {
    ...scenario,
    name,
    cashFlows,
    market: { ...scenario.market, assets } as ScenarioInput['market'],
  };
  return scenario.endAge === undefined ? withoutDerivedYears(input) : byAge(input);
}

/** The one-offs that fall due at the start of the step that holds `year`. */
export function oneOffsDue(scenario: Scenario, year: number): OneOffFlow[] {
  const step = stepAt(scenario, year);
  return scenario.cashFlows
    .filter((flow) => 'once' in flow)
    .filter((flow) => isInPlan(scenario, flow) && boundaryAt(flow.atYear, scenario.stepsPerYear) === step);
}

/**
 * A flow as seen from the boundary `step`, in the same money. One in years is put on a clock that starts there, and
 * goes if it has ended. One by age keeps its ages.
 */
function remainderOf(flow: CashFlow, step: number, scenario: Scenario): CashFlow[] {
  const { stepsPerYear, inflation } = scenario;
  const elapsed = step / stepsPerYear;
  const worth = flow.indexed ? 1 : (1 + inflation) ** -elapsed;
  const years = toTenDigits((stepCount(scenario) - step) / stepsPerYear);
  const shifted = (year: number): number => Math.min(years, toTenDigits(Math.max(0, year - elapsed)));
  if ('once' in flow) {
    const due = flow.atYear < 0 ? -1 : boundaryAt(flow.atYear, stepsPerYear);
    if (due < step) return isByAge(flow) ? [flow] : [];
    const once = toTenDigits(flow.once * worth);
    if (due > step) return [{ ...flow, once, atYear: shifted(flow.atYear) }];
    const isEarly = isByAge(flow) && flow.atYear < elapsed;
    return [{ ...flow, once, atYear: 0, ...(isEarly && { atAge: toTenDigits(ageAt(scenario, elapsed)) }) }];
  }
  const [fromYear, toYear] = [flow.fromYear, flow.toYear].map(shifted);
  if (boundaryAt(flow.toYear, stepsPerYear) <= step)
    return isByAge(flow) ? [{ ...flow, fromYear, toYear }] : [];
  const grown = (1 + flow.growth) ** Math.max(0, elapsed - flow.fromYear);
  return [{ ...flow, perYear: toTenDigits(flow.perYear * grown * worth), fromYear, toYear }];
}

/** The stages still ahead, after one for the mix that the glide path has reached. */
function remainingStrategy(own: OwnStrategy, elapsed: number, scenario: Scenario): OwnStrategy {
  if (!own.glidePath) return own;
  const start = ageAt(scenario, elapsed);
  const stages = own.glidePath
    .map(({ age, year = 0, mix }) => ({ age: age ?? ageAt(scenario, year), mix }))
    .sort((a, b) => a.age - b.age);
  const ahead = stages.filter(({ age }) => age > start);
  const passed = stages.findLast(({ age }) => age <= start);
  if (passed) {
    const next = ahead.at(0) ?? { ...passed, age: Infinity };
    const along = (start - passed.age) / (next.age - passed.age);
    const [from, to] = [passed, next].map(({ mix }) => new Map(Object.entries(mix)));
    const shareOf = (name: string): number =>
      (1 - along) * (from.get(name) ?? 0) + along * (to.get(name) ?? 0);
    const names = [...new Set([...from.keys(), ...to.keys()])];
    ahead.unshift({
      age: start,
      mix: Object.fromEntries(names.map((name) => [name, Number(shareOf(name).toFixed(12))])),
    });
  }
  const hasAges = scenario.startAge !== undefined;
  return {
    ...own,
    glidePath: ahead.map(({ age, mix }) =>
      hasAges ? { age: toTenDigits(age), mix } : { year: toTenDigits(age - start), mix },
    ),
  };
}

/** The entry in force at the boundary `step`, and those after it. */
function remainingLimits(entries: AgeLimits[], step: number, scenario: Scenario): AgeLimits[] {
  const { startAge, stepsPerYear } = scenario;
  const inForce = entries.findLastIndex((entry) => boundaryAt(yearOf(entry, startAge), stepsPerYear) <= step);
  return entries
    .slice(Math.max(0, inForce))
    .map((entry) =>
      entry.year === undefined
        ? entry
        : { ...entry, year: toTenDigits(Math.max(0, entry.year - step / stepsPerYear)) },
    );
}

/** It has moved with the first contribution, which so keeps its share of it. After retirement there is none. */
function salaryAt(step: number, scenario: Scenario): number | undefined {
  const { salary, cashFlows, stepsPerYear } = scenario;
  if (!salary || step / stepsPerYear >= retirementYear(scenario)) return undefined;
  const saving = cashFlows.find(
    (flow) => 'perYear' in flow && flow.perYear > 0 && flow.fromYear === 0 && flow.toYear > 0,
  );
  const [moved] = saving ? remainderOf({ ...saving, perYear: salary }, step, scenario) : [];
  return moved && 'perYear' in moved ? moved.perYear : salary;
}

/** The policy that was being followed: which of the plan's risks it kept low, and at what price. */
export interface FollowedPolicy {
  risk: number;
  riskAversion: number | null;
}

/**
 * Utility, or a risk that is measured from a fixed amount, means the same at every age, so the same risk aversion gives the same
 * policy. Any other is measured from the outcomes still possible. A target expected wealth gives way to a frontier,
 * because it may no longer be within reach.
 */
function goalsFrom({ goal, risks }: Scenario, aim: FollowedPolicy): Pick<Scenario, 'goal' | 'risks'> {
  const open = {
    goal: 'expectedWealth' in goal ? DEFAULT_FRONTIER : goal,
    risks: risks.map((risk) => (risk.goal && 'expectedWealth' in risk.goal ? withoutGoal(risk) : risk)),
  };
  const followed = risks[aim.risk];
  const meansTheSame = followed.measure === 'utility' || measureOf(followed).hasFixedTarget;
  if (aim.riskAversion === null || !meansTheSame) return open;
  const kept = { riskAversion: [toTenDigits(aim.riskAversion)] };
  if (risks.length === 1) return { goal: kept, risks: risks.map(withoutGoal) };
  return { ...open, risks: open.risks.with(aim.risk, { ...risks[aim.risk], goal: kept }) };
}

function withMoneyNote(scenario: Scenario): string {
  const { notes = '' } = scenario;
  if (notes.includes(LOOKS_AHEAD)) return notes;
  const time = `${timeWord(scenario)} ${formatDecimal(ageAt(scenario, 0))}`;
  return withNote(notes, `${LOOKS_AHEAD} from ${time}, and its amounts are in the money of that time.`);
}

/** Puts a note before the others, if there is room. */
export function withNote(notes: string, note: string): string {
  const noted = `${note}\n\n${notes}`.trim();
  return noted.length > MOST_NOTE_CHARACTERS ? notes : noted;
}

export interface Restart extends Partial<FollowedPolicy> {
  /** Whether the balance is what is left after `oneOffsDue`. Otherwise they stay in the plan. */
  oneOffsPaid?: boolean;
}

/**
 * The rest of a plan, from the start of the step that holds `year`, with `balance` then. It looks ahead, so amounts
 * stay in the money of the first plan's today, and it has no date of its own.
 */
export function planFrom(
  given: Scenario,
  year: number,
  balance: number,
  restart: Restart = {},
): ScenarioInput {
  const scenario =
    given.endAge !== undefined || given.cashFlows.some(isByAge) ? parseScenario(byAge(given)) : given;
  const { risk = 0, riskAversion = null, oneOffsPaid } = restart;
  const step = stepAt(scenario, year);
  const elapsed = step / scenario.stepsPerYear;
  const start = toTenDigits(ageAt(scenario, elapsed));
  const years = toTenDigits((stepCount(scenario) - step) / scenario.stepsPerYear);
  const paid: CashFlow[] = oneOffsPaid ? oneOffsDue(scenario, year) : [];
  const cashFlows = scenario.cashFlows
    .filter((flow) => !paid.includes(flow))
    .flatMap((flow) => remainderOf(flow, step, scenario));
  const { limits } = scenario;
  const rest: Scenario = {
    ...scenario,
    ...(scenario.startAge !== undefined && { startAge: start }),
    ...(scenario.ownStrategy && { ownStrategy: remainingStrategy(scenario.ownStrategy, elapsed, scenario) }),
    years,
    initialWealth: balance,
    ...(step > 0 && { notes: withMoneyNote(scenario) }),
    ...(scenario.asOf && { asOf: undefined }),
    cashFlows,
    ...(scenario.salary && { salary: salaryAt(step, scenario) }),
    ...(limits.byAge && { limits: { ...limits, byAge: remainingLimits(limits.byAge, step, scenario) } }),
    ...goalsFrom(scenario, { risk, riskAversion }),
  };
  const time = `${scenario.startAge === undefined ? 'year' : 'age'} ${Number(start.toFixed(2))}`;
  return asInput(rest, `from ${time} with ${formatMoney(balance)}`);
}

/** The same plan, with one of its risks and one expected wealth as its goal. */
export function planForExpectedWealth(
  scenario: Scenario,
  risk: number,
  expectedWealth: number,
): ScenarioInput {
  const aimed = { ...scenario, risks: [withoutGoal(scenario.risks[risk])], goal: { expectedWealth } };
  return asInput(aimed, `expecting ${formatMoney(expectedWealth)}`);
}
