import type { Aim } from '../../model/fields/aim.ts';
import type { Scenario } from '../../model/scenario/schema.ts';
import { pickWealth, type Picked } from '../../studies/choice/aim.ts';
import { strategyOf, chosenPolicy, type Choice } from '../../studies/choice/choice.ts';
import { questionOf, legacyOf } from '../../studies/choice/question.ts';
import { formatGivenAmount, formatAmount } from '../../text/amounts.ts';
import { formatPercent, formatExact } from '../../text/format.ts';
import type { Result } from '../../wealth/result/schema.ts';
import { targetOf, STRATEGY_NOUNS, pointsOf } from '../../wealth/result/select.ts';

/** A chosen policy, and why. */
export interface Reasoned {
  /** In the client's words. Empty for a policy that was chosen by hand. */
  reason: string;
  /** The exact rule, where the reason does not give it. */
  rule?: string;
  /** False where no policy gives what was asked for. The choice is then the one that comes closest. */
  isMet: boolean;
}

export interface ReasonedChoice extends Reasoned {
  choice: Choice;
}

/** To follow "chance". */
function successText(scenario: Scenario): string {
  if (questionOf(scenario) === 'last') return 'that the money lasts';
  return `of reaching ${formatGivenAmount(targetOf(scenario) ?? 0, scenario.currency)}`;
}

function explain({ scenario }: Result, { selection, rule }: Picked): Reasoned {
  const { currency } = scenario;
  const noun = STRATEGY_NOUNS[strategyOf(selection)];
  const plural = `${noun.replace(/y$/, 'ie').replace(/x$/, 'xe')}s`;
  const met = (reason: string): Reasoned => ({ reason, isMet: true });
  const richest = (reason: string, condition: string): Reasoned => ({
    ...met(reason),
    rule: `Of the ${plural} ${condition}, this one expects most.`,
  });
  const missed = (what: string, closest: string): Reasoned => ({
    reason: `No ${noun} here ${what}. This one comes closest${closest}.`,
    isMet: false,
  });
  if (selection.strategy === 'own' && !('best' in rule)) return met('');
  switch (rule.by) {
    case 'chance': {
      const legacy = legacyOf(scenario, selection.risk);
      const of =
        legacy === undefined ? successText(scenario) : `of leaving ${formatGivenAmount(legacy, currency)}`;
      const wanted = `${formatPercent(rule.wanted)} ${of}`;
      if (rule.best >= rule.wanted)
        return richest(
          `This aims as high as it can while keeping a chance of at least ${wanted}.`,
          `with a chance of at least ${wanted}`,
        );
      return missed(
        `has a chance of ${wanted}`,
        `, with ${formatPercent(Math.floor(1000 * rule.best) / 1000)}`,
      );
    }
    case 'poor-case': {
      const wanted = `at least ${formatGivenAmount(rule.wanted, currency)} in 9 futures out of 10`;
      if (rule.best >= rule.wanted)
        return richest(`This aims as high as it can while ending with ${wanted}.`, `that end with ${wanted}`);
      const closest =
        rule.best < 0 ? 'and runs out in more than 1 in 10' : `with ${formatAmount(rule.best, currency)}`;
      return missed(`ends with ${wanted}`, `, ${closest}`);
    }
    case 'best-chance':
      return richest(
        `This is about as safe as a ${noun} can make the plan${scenario.limits.range === undefined ? '' : ', within its limits'}.`,
        `within half a point of the best chance ${successText(scenario)}`,
      );
    case 'best-poor-case':
      return richest(
        `No other ${noun} here leaves noticeably more if markets do badly.`,
        'within 1% of the best poor case',
      );
    case 'risk-aversion':
      return {
        ...met(`This is the best ${noun} for the chosen attitude to risk.`),
        rule: `It is the ${noun} nearest to a risk aversion of ${formatExact(rule.wanted)}. A higher one is more cautious.`,
      };
    case 'expected-wealth':
      return met(`This is the ${noun} nearest to expecting ${formatGivenAmount(rule.wanted, currency)}.`);
    case 'only-one':
      return met(`The plan has only this ${noun}.`);
    default:
      return met('');
  }
}

/** The policy that an aim picks. */
export function chooseByAim(result: Result, aim?: Aim): ReasonedChoice {
  const picked = pickWealth(result, aim);
  return { choice: picked.selection, ...explain(result, picked) };
}

/** The policy that best answers the plan's question. */
export function firstChoice(result: Result, { risk, strategy }: Partial<Choice> = {}): ReasonedChoice {
  return chooseByAim(result, { risk, strategy });
}

/** Why the choice would be shown first, if it would be. */
export function reasonFor(result: Result, choice: Choice): string | undefined {
  const first = firstChoice(result, choice);
  const isOnlyOne = pointsOf(result, strategyOf(choice), choice.risk).length === 1;
  return !isOnlyOne && chosenPolicy(result, first.choice) === chosenPolicy(result, choice)
    ? first.reason
    : undefined;
}
