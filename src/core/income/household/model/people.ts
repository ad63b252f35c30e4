// Who is alive. Deaths come at a step's end, and nobody dies before income starts.
import { ALIVE, type Alive, type Person } from '../../../model/income/household.ts';
import { survival } from '../../../model/life/life.ts';
import { firstIncomeStep, stepFromAge } from '../../../model/scenario/income-schedule.ts';
import type { IncomeScenario } from '../../../model/scenario/schema.ts';
import { stepCount } from '../../../model/scenario/timeline.ts';

/** A death that is certain. The person lives to the saver's age `atAge`, and at least through the first step of income. */
export interface GivenDeath {
  who: Person;
  atAge: number;
}

/** The first is the state in which everybody lives. */
export function statesOf({ income }: IncomeScenario): Alive[] {
  return income.partner ? [...ALIVE] : ['saver'];
}

export function livingIn(state: Alive): Person[] {
  return state === 'both' ? ['saver', 'partner'] : [state];
}

/** Who has what was `owner`'s. */
export function holderOf(owner: Person, state: Alive): Person {
  return state === 'both' ? owner : state;
}

export function ageOf(
  { startAge, stepsPerYear, income }: IncomeScenario,
  person: Person,
  step: number,
): number {
  return (person === 'partner' ? (income.partner?.age ?? startAge) : startAge) + step / stepsPerYear;
}

/** The saver's age when a person reaches an age of their own. */
export function saverAgeWhen(scenario: IncomeScenario, person: Person, age: number): number {
  return age + (scenario.startAge - ageOf(scenario, person, 0));
}

/** [step][state][state]: the chance of each state in the next step. What a row lacks of 1 is the chance that all are dead. */
export function transitionsOf(scenario: IncomeScenario, death?: GivenDeath): number[][][] {
  const { life, partner } = scenario.income;
  const [steps, first] = [stepCount(scenario), firstIncomeStep(scenario)];
  const survives = (person: Person, step: number): number => {
    if (step < first) return 1;
    if (step === steps - 1) return 0;
    if (death?.who === person) return Number(step + 1 < stepFromAge(scenario, death.atAge));
    const own = person === 'saver' ? life : partner?.life;
    return own ? survival(own, ageOf(scenario, person, step), ageOf(scenario, person, step + 1)) : 1;
  };
  return Array.from({ length: steps }, (_, step) => {
    const [saver, other] = [survives('saver', step), survives('partner', step)];
    if (!partner) return [[saver]];
    return [
      [saver * other, saver * (1 - other), (1 - saver) * other],
      [0, saver, 0],
      [0, 0, other],
    ];
  });
}

/** [step][state]: the chance that just these are alive. */
export function chancesOfStates(transitions: number[][][]): number[][] {
  let chances = transitions[0].map((_, state) => Number(state === 0));
  return transitions.map((rows) => {
    const now = chances;
    chances = now.map((_, next) => rows.reduce((sum, row, state) => sum + now[state] * row[next], 0));
    return now;
  });
}

/** From `step` on, the household is in `state`. */
export interface FirstDeath {
  step: number;
  state: number;
}

const GOLDEN_RATIO = (Math.sqrt(5) - 1) / 2;

/**
 * First deaths, given in each step that it is not the last of both. They are spread evenly over their chances, and
 * so are the first few of them.
 */
export function firstDeaths(transitions: number[][][], count: number): FirstDeath[] {
  const none = { step: transitions.length, state: 0 };
  const fates: { death: FirstDeath; upTo: number }[] = [];
  let upTo = 0;
  for (let state = 1; state < transitions[0].length; state++) {
    let together = 1;
    for (const [step, [row]] of transitions.entries()) {
      const goesOn = row[0] + row[1] + row[2];
      if (goesOn === 0) break;
      fates.push({ death: { step: step + 1, state }, upTo: (upTo += (together * row[state]) / goesOn) });
      together *= row[0] / goesOn;
    }
  }
  return Array.from({ length: count }, (_, index) => {
    const place = ((index + 0.5) * GOLDEN_RATIO) % 1;
    return fates.find((fate) => place < fate.upTo)?.death ?? none;
  });
}
