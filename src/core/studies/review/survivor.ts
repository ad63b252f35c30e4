// A couple's plan, continued for the one who is left.
import type { Person } from '../../model/income/household.ts';
import type { IncomeInput } from '../../model/income/schema.ts';
import type { ScenarioInput } from '../../model/scenario/schema.ts';
import { formatDecimal, formatPercent } from '../../text/format.ts';
import { guaranteedName, type WrittenIncome } from './move-income.ts';
import { requestError } from './request.ts';
import { scaled, withChanged } from './restate.ts';
import { ageAfter, SAME_AGE, type TimePassed } from './time-passed.ts';

const AGE_FIELDS = [
  'age',
  'fromAge',
  'toAge',
  'atAge',
  'cutsUntilAge',
  'startAge',
  'retirementAge',
  'endAge',
];

/** With its own ages counted by someone who is `years` older, so that each stays on its date. */
function shifted<Holder extends object>(holder: Holder, years: number): Holder {
  const entries = Object.entries(holder).map(([field, value]) => [
    field,
    AGE_FIELDS.includes(field) && typeof value === 'number' ? Math.max(0, ageAfter(value, years)) : value,
  ]);
  return Object.fromEntries(entries) as Holder;
}

/** `gap` is the survivor's age less the other's. An income that nobody owns is timed by the saver's age. */
function survivorsIncomes(
  all: WrittenIncome[],
  died: Person,
  gap: number,
  age: number,
  passed: TimePassed,
): WrittenIncome[] {
  const isBenefit = ({ kind }: WrittenIncome): boolean => kind === 'social-security';
  const ownBenefit = all.find((paid) => isBenefit(paid) && (paid.owner ?? 'saver') !== died);
  return all.flatMap((paid, index): WrittenIncome[] => {
    const { owner, survivorShare = 0, ...rest } = paid;
    const name = guaranteedName(paid, index);
    if (owner !== died && (owner || died === 'partner')) return [rest];
    const { options, pinned, ...inherited } = shifted(rest, gap);
    if (!owner)
      return [{ ...inherited, ...(options && { options: options.map((one) => shifted(one, gap)), pinned }) }];
    if (isBenefit(paid)) {
      // The survivor has the larger of the two benefits, so this one pays only what their own does not.
      const [from, ownFrom = 0] = [inherited.fromAge ?? 0, ownBenefit?.fromAge];
      const excess = paid.perYear - (ownBenefit?.perYear ?? 0);
      const bridges = ownBenefit && ownFrom > Math.max(from, age) + SAME_AGE;
      passed.notes.push(
        `${name}: the survivor has the larger of the two benefits. Check the amount against the award.`,
      );
      return [
        ...(bridges ? [{ ...inherited, name: `${name}, until the survivor’s own`, toAge: ownFrom }] : []),
        ...(excess > 0
          ? [
              {
                ...scaled(inherited, excess / paid.perYear, 'perYear'),
                name: `${name}, for the survivor`,
                fromAge: Math.max(from, ownFrom),
              },
            ]
          : []),
      ];
    }
    const { fromAge = 0 } = inherited;
    const isToCome = fromAge > age + SAME_AGE;
    if (survivorShare === 0) {
      passed.notes.push(isToCome ? `${name} will not now be paid.` : `${name} stopped at the death.`);
      return [];
    }
    const share = scaled(inherited, survivorShare, 'perYear');
    const amount = `at ${formatPercent(survivorShare)}: ${passed.money(share.perYear)} a year`;
    passed.notes.push(
      isToCome
        ? `${name} will be paid ${amount}, from when the survivor is ${formatDecimal(fromAge)}.`
        : `${name} goes on ${amount}.`,
    );
    return [share];
  });
}

function survivorsIncome(
  income: IncomeInput,
  died: Person,
  gap: number,
  age: number,
  passed: TimePassed,
): IncomeInput {
  const { partner, needs: { survivor = 1, byAge } = {}, ...rest } = income;
  const saverShift = died === 'saver' ? gap : 0;
  if (survivor !== 1 && (income.least ?? income.most) !== undefined)
    passed.notes.push(`The floor and ceiling on income are now ${formatPercent(survivor)} of the couple’s.`);
  return withChanged(
    {
      ...shifted(scaled(rest, survivor, 'least', 'most'), saverShift),
      ...(died === 'saver' && { life: partner?.life }),
      ...(byAge && { needs: { byAge: byAge.map((entry) => shifted(entry, saverShift)) } }),
    },
    {
      guaranteed: (all) => survivorsIncomes(all, died, gap, age, passed),
      // An inherited account opens on the same date as it would have.
      accounts: (all) =>
        all.map(({ owner = 'saver', ...account }) => {
          if (owner !== died) return account;
          const opensAt = Math.min(
            shifted(account, gap).fromAge ?? 0,
            account.requiredDraws?.fromAge ?? Infinity,
          );
          return withChanged(account, { fromAge: () => opensAt });
        }),
      tax: (tax) => withChanged(tax, { jointBands: () => undefined, perPerson: () => undefined }),
      annuity: (annuity) => {
        if (died === 'partner') return withChanged(annuity, { survivorShare: () => undefined });
        passed.notes.push('The annuity quote was on the life that has ended, and has left the plan.');
        return undefined;
      },
      ownRule: (rule) => shifted(scaled(rule, survivor, 'perYear'), saverShift),
    },
  );
}

/** The survivor becomes the saver. Everything that was planned keeps its date. */
export function survivorsPlan(plan: ScenarioInput, died: Person, passed: TimePassed): ScenarioInput {
  const { income, startAge = 0 } = plan;
  if (!income?.partner)
    throw requestError('died', 'the plan is for one person, so nobody is left to continue it.');
  const age = died === 'saver' ? income.partner.age : startAge;
  const gap = died === 'saver' ? age - startAge : startAge - income.partner.age;
  const alone = { ...plan, income: survivorsIncome(income, died, gap, age, passed) };
  passed.notes.push(
    'The plan and its accounts keep their names. Change any that should not reach the survivor.',
  );
  if (plan.cashFlows?.length)
    passed.notes.push('The cash flows are as they were. Check that each still applies.');
  if (died === 'partner') return alone;
  passed.notes.push(`The plan now goes by the survivor’s age, ${formatDecimal(age)}.`);
  const each = <Item extends object>(items: Item[]): Item[] => items.map((item) => shifted(item, gap));
  return withChanged<ScenarioInput>(shifted(alone, gap), {
    cashFlows: each,
    limits: (limits) => withChanged(limits, { byAge: each }),
    ownStrategy: (own) => withChanged(own, { glidePath: each }),
  });
}
