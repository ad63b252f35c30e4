// What time does to a plan's `income`. Its amounts are in the review's money already.
import { accountsOf, annuityAccounts, isHousehold, type IncomeInput } from '../../model/income/schema.ts';
import { NO_TAX, taxOn } from '../../model/income/tax.ts';
import { incomeSchedule } from '../../model/scenario/income-schedule.ts';
import type { IncomeScenario } from '../../model/scenario/schema.ts';
import { taxYearsOf } from '../../model/tax/systems.ts';
import { totalOf } from '../../statistics/sum.ts';
import { formatDecimal } from '../../text/format.ts';
import { roundedAmount, withChanged } from './restate.ts';
import { ageAfter, SAME_AGE, type TimePassed } from './time-passed.ts';

export type WrittenIncome = NonNullable<IncomeInput['guaranteed']>[number];

export const guaranteedName = ({ name }: WrittenIncome, index: number): string =>
  name?.trim() || `Guaranteed income ${index + 1}`;

/** Of the ways to claim an income, those whose age has passed are either the one that was taken, or gone. */
function withOpenOptions(paid: WrittenIncome, name: string, age: number, passed: TimePassed): WrittenIncome {
  const { options = [], pinned, ...plain } = paid;
  if (options.length === 0) return paid;
  const own = paid.perYear === undefined ? [] : [{ fromAge: paid.fromAge ?? 0, perYear: paid.perYear }];
  const ways = [...own, ...options];
  const isOpen = ({ fromAge }: { fromAge: number }): boolean => fromAge > age - SAME_AGE;
  if (ways.every(isOpen)) return paid;
  const chosen = ways.find(({ fromAge }) => fromAge === paid.fromAge) ?? ways[0];
  const open = options.filter(isOpen);
  const text = `it was to be claimed at ${formatDecimal(chosen.fromAge)}. Has it started?`;
  if (!isOpen(chosen) && passed.ask(name, text, 0, true)) return { ...plain, ...chosen };
  passed.notes.push(`${name} can no longer be claimed before ${formatDecimal(age)}.`);
  const terms = ways.find(isOpen) ?? {
    fromAge: age,
    perYear: Math.max(...ways.map(({ perYear }) => perYear)),
  };
  return {
    ...plain,
    ...terms,
    ...(open.length > 0 && { options: open, ...(pinned && isOpen(chosen) && { pinned }) }),
  };
}

/** An annuity that was bought becomes a guaranteed income. */
function withAnnuityMoved(
  income: IncomeInput,
  before: IncomeScenario,
  age: number,
  passed: TimePassed,
): IncomeInput {
  const { annuity, ...rest } = income;
  if (!annuity || (annuity.atAge ?? 0) > age + SAME_AGE) return income;
  const { rate, share = 0, indexed = true, atAge, pinned, survivorShare } = annuity;
  const quote = { rate, ...(!indexed && { indexed }), ...(survivorShare !== undefined && { survivorShare }) };
  if (atAge !== undefined) {
    if (atAge > age - SAME_AGE) return income;
    passed.notes.push(
      `An annuity was to be ${pinned ? 'bought' : 'considered'} at ${formatDecimal(atAge)}. If one was bought, add what it pays as a guaranteed income. Its rate stays, as a quote for today.`,
    );
    return { ...rest, annuity: quote };
  }
  const accounts = accountsOf(before);
  const price = share * totalOf(annuityAccounts(accounts).map((index) => accounts[index].balance));
  const text = `it was to cost ${passed.money(price)}. Has it been bought?`;
  if (price === 0 || !passed.ask('Annuity', text, -price * passed.priceGrowth, true)) {
    passed.notes.push('The annuity’s rate was quoted for a younger age. Ask for a new quote.');
    return income;
  }
  const perYear = roundedAmount(price * rate * (indexed ? passed.priceGrowth : 1));
  passed.notes.push(`The annuity is now a guaranteed income of ${passed.money(perYear)} a year.`);
  const owned = survivorShare !== undefined && { owner: 'saver' as const, survivorShare };
  return {
    ...rest,
    guaranteed: [...(income.guaranteed ?? []), { name: 'Annuity', perYear, indexed, ...owned }],
  };
}

/** A rule that began with a share of the balance goes on from the amount which that gave. */
function movedRule(
  rule: NonNullable<IncomeInput['ownRule']>,
  before: IncomeScenario,
  age: number,
  passed: TimePassed,
): typeof rule {
  if (rule.rule === 'amortised') {
    if (rule.toAge > age + SAME_AGE) return rule;
    passed.notes.push(
      `The own rule spread the money to ${formatDecimal(rule.toAge)}. It now spreads it over the next year.`,
    );
    return { ...rule, toAge: age + 1 };
  }
  const { drawRate, ...rest } = rule;
  if (drawRate === undefined || before.income.fromAge > age - SAME_AGE) return rule;
  if (before.income.fromAge > before.startAge + SAME_AGE || isHousehold(before)) {
    passed.notes.push(
      'The own rule starts again from today’s balance. To go on as before, give it the amount now paid.',
    );
    return rule;
  }
  const {
    initialWealth,
    guaranteed: [guaranteed],
  } = incomeSchedule(before);
  const draw = drawRate * initialWealth;
  const first =
    rule.rule === 'fixed-draw'
      ? draw
      : guaranteed + draw - taxOn(before.income.tax ?? NO_TAX, guaranteed, draw);
  const perYear = roundedAmount(first * passed.priceGrowth);
  passed.notes.push(
    `The own rule goes on from ${passed.money(perYear)} a year: its first amount, raised with prices.`,
  );
  return { ...rest, perYear };
}

function movedTax(tax: NonNullable<IncomeInput['tax']>, on: string, passed: TimePassed): typeof tax {
  if (!tax.system || tax.year === undefined) return tax;
  // The British tax year starts on 6 April.
  const current = Number(on.slice(0, 4)) - Number(tax.system !== 'us' && on.slice(5) < '04-06');
  const year = Math.max(tax.year, ...taxYearsOf(tax.system).filter((known) => known <= current));
  if (year < current)
    passed.notes.push(`Tax is worked out by the rules of ${year}, the latest that Glidemap has.`);
  else if (year !== tax.year) passed.notes.push(`Tax now follows the rules of ${year}.`);
  return { ...tax, year };
}

export function movedIncome(
  income: IncomeInput,
  before: IncomeScenario,
  on: string,
  passed: TimePassed,
): IncomeInput {
  const age = ageAfter(before.startAge, passed.years);
  const partnerAge = ageAfter(income.partner?.age ?? 0, passed.years);
  const moved = withChanged(income, {
    partner: (partner) => ({ ...partner, age: partnerAge }),
    guaranteed: (all) =>
      all.flatMap((paid, index) => {
        const [name, ownerAge] = [guaranteedName(paid, index), paid.owner === 'partner' ? partnerAge : age];
        if (paid.toAge === undefined || paid.toAge > ownerAge + SAME_AGE)
          return [withOpenOptions(paid, name, ownerAge, passed)];
        passed.ended(name, paid.toAge);
        return [];
      }),
    ownRule: (rule) => movedRule(rule, before, age, passed),
    tax: (tax) => movedTax(tax, on, passed),
  });
  const takesFreeCash = income.accounts?.some(
    ({ kind, freeShare = income.tax?.freeShare }) => kind === 'deferred' && freeShare,
  );
  if (takesFreeCash && income.tax?.system && income.tax.system !== 'us' && age > before.income.fromAge)
    passed.notes.push(
      'Tax-free cash counts towards a lifetime cap. Bring what each pension has paid so far up to date.',
    );
  return withAnnuityMoved(moved, before, age, passed);
}
