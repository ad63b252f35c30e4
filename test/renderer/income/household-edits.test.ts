import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { ACCOUNT_KINDS } from '../../../src/core/model/income/household.ts';
import { byAge } from '../../../src/core/model/scenario/by-age.ts';
import { example } from '../../../src/core/model/scenario/examples.ts';
import { checkScenario, parseScenario } from '../../../src/core/model/scenario/parse.ts';
import { incomePlanFrom } from '../../../src/core/studies/replanning/income.ts';
import {
  accountOfKind,
  withAccountRenamed,
  withNewAccount,
  withoutAccount,
  withRequiredDraws,
} from '../../../src/renderer/income/form/accounts.ts';
import {
  withAnnuityAge,
  withAnnuityRate,
  withAnnuityShare,
  withNeedsStage,
  withoutNeedsStage,
} from '../../../src/renderer/income/form/edits.ts';
import {
  claimedAt,
  withClaimingOptions,
  withGuaranteed,
  withIncomeField,
} from '../../../src/renderer/income/form/guaranteed.ts';
import { withFiling, withTaxBand, withTaxSystem } from '../../../src/renderer/income/form/tax.ts';
import { withStartAge } from '../../../src/renderer/plan/ages.ts';
import { withValue } from '../../../src/renderer/plan/field-path.ts';

const [single, saving, british, american] = [
  'retiring-now',
  'couple-saving',
  'british-couple',
  'american-retiree',
].map(example);

test('any run of the form’s household edits leaves a valid plan', () => {
  const kind = fc.constantFrom(...ACCOUNT_KINDS);
  const accountsOf = (plan) => plan.income.accounts ?? [];
  const onAccount = (change) => (plan) =>
    accountsOf(plan).length > 0 ? change(plan, accountsOf(plan).length - 1) : plan;
  const edit = fc.oneof(
    kind.map((added) => (plan) => (accountsOf(plan).length < 6 ? withNewAccount(plan, added) : plan)),
    kind.map((next) =>
      onAccount((plan, index) =>
        index === 0
          ? plan
          : withValue(
              plan,
              ['income', 'accounts', index],
              accountOfKind(plan, accountsOf(plan)[index], next),
            ),
      ),
    ),
    fc.constant(onAccount(withoutAccount)),
    fc.constantFrom('uk', 'scotland', 'us', undefined).map((system) => (plan) => withTaxSystem(plan, system)),
    fc
      .constantFrom('one', 'joint', 'each')
      .map((filing) => (plan) => (plan.income.tax?.system ? plan : withFiling(withTaxBand(plan), filing))),
    fc.constant(withNeedsStage),
    fc.constant((plan) => withAnnuityRate(plan, 0.05)),
    fc.constant((plan) =>
      withGuaranteed(plan, { name: 'Social Security', kind: 'social-security', fromAge: 67 }),
    ),
  );
  fc.assert(
    fc.property(
      fc.constantFrom(single, saving, british, american),
      fc.array(edit, { maxLength: 6 }),
      (start, edits) => {
        expect(checkScenario(edits.reduce((plan, change) => change(plan), start)).problems).toBeUndefined();
      },
    ),
    { seed: 1, numRuns: 150 },
  );
});

describe('accounts', () => {
  test('a pot that is split and joined again is the same plan', () => {
    const split = withNewAccount(single, 'free');
    expect(split.income.accounts.map(({ balance }) => balance)).toEqual([500_000, 0]);
    expect(withoutAccount(withoutAccount(split, 1), 0)).toEqual(single);
  });

  test('saving goes on into the pension when an account is added beside it', () => {
    const split = withNewAccount(saving, 'free');
    expect(split.cashFlows[0].account).toBe('Pension');
    expect(withoutAccount(withoutAccount(split, 1), 0)).toEqual(saving);
  });

  test('a cash flow follows its account’s name, and outlives the account', () => {
    const plan = { ...british, cashFlows: [{ once: 9, atAge: 70, account: 'ISAs' }] };
    expect(withAccountRenamed(plan, 2, ' Savings ').cashFlows[0].account).toBe('Savings');
    expect(withoutAccount(plan, 2).cashFlows).toEqual([{ once: 9, atAge: 70 }]);
  });

  test('required draws take the US divisors for their age, unless others were typed', () => {
    const at73 = withRequiredDraws({ kind: 'deferred', balance: 1 }, 73);
    expect([at73, withRequiredDraws(at73, 75)].map(({ requiredDraws }) => requiredDraws.divisors[0])).toEqual(
      [26.5, 24.6],
    );
    const own = withValue(at73, ['requiredDraws', 'divisors'], [20]);
    expect(withRequiredDraws(own, 75).requiredDraws).toEqual({ fromAge: 75, divisors: [20] });
  });
});

describe('ages to claim', () => {
  const amountsOf = ({ options }) => options.map(({ perYear }) => perYear);
  const [benefit] = american.income.guaranteed;

  test('follow the amount while the form filled them in', () => {
    const [halved] = withIncomeField(american, 0, 'perYear', 15_000).income.guaranteed;
    expect(amountsOf(halved)).toEqual(amountsOf(benefit).map((amount) => amount / 2));
    expect(withIncomeField(withIncomeField(american, 0, 'perYear', 3), 0, 'perYear', 30_000)).toEqual(
      american,
    );
  });

  test('stay once one has been typed', () => {
    const typed = withValue(american, ['income', 'guaranteed', 0, 'options', 0, 'perYear'], 22_000);
    expect(withIncomeField(typed, 0, 'perYear', 1).income.guaranteed[0].options).toEqual(
      typed.income.guaranteed[0].options,
    );
  });

  test('a state pension rises by 1% for each nine weeks', () => {
    const { options } = withClaimingOptions(british, british.income.guaranteed[2]);
    expect(options[1]).toEqual({ fromAge: 68, perYear: Math.round(12_548 * (1 + 0.52 / 9)) });
  });

  test('pinning takes that age’s amount', () => {
    expect(claimedAt(benefit, 70)).toMatchObject({ fromAge: 70, perYear: 37_200, pinned: true });
  });
});

test('a later annuity is of the best size until a share is typed', () => {
  const later = withAnnuityAge(single, 75);
  expect(later.income.annuity).toEqual({ ...single.income.annuity, atAge: 75 });
  expect(withAnnuityShare(later, 0.3).income.annuity).toMatchObject({ share: 0.3, pinned: true });
  const bought = withAnnuityShare(single, 0.3);
  expect(withAnnuityAge(withAnnuityAge(bought, 75), undefined)).toEqual(bought);
});

test('needs that are added and removed leave no trace', () => {
  expect(withoutNeedsStage(withoutNeedsStage(withNeedsStage(single), 0), 0)).toEqual(single);
});

test.each([british, american])('$name is the same after any age now has been tried', (plan) => {
  for (const age of [40, 68.5, 80]) {
    const aged = byAge(withStartAge(plan, age));
    expect(withStartAge(aged, plan.startAge)).toEqual(plan);
  }
});

test('a household is planned again with its balances, and its choices that are still open', () => {
  const couple = parseScenario(incomePlanFrom(parseScenario(british), 70, 330_000)).income;
  expect([couple.partner.age, couple.accounts.map(({ balance }) => balance)]).toEqual([
    67,
    [210_000, 45_000, 75_000],
  ]);
  const optionsAt = (age) =>
    parseScenario(incomePlanFrom(parseScenario(american), age, [3e5, 2e5, 1e5])).income.guaranteed[0].options;
  expect(optionsAt(66).map(({ fromAge }) => fromAge)).toEqual([66, 67, 68, 69, 70]);
  expect(optionsAt(68)).toBeUndefined();
});

test('a plan made after the age of a later annuity says that it is left out', () => {
  const annuity = { rate: 0.08, share: 0.3, atAge: 75 };
  const scenario = parseScenario({ ...british, income: { ...british.income, annuity } });
  const [before, after] = [75.5, 76].map((age) => parseScenario(incomePlanFrom(scenario, age, 300_000)));
  expect(before.income.annuity).toMatchObject(annuity);
  expect(before.notes).not.toContain('An annuity');
  expect(after.income.annuity).toBeUndefined();
  expect(after.notes).toContain('An annuity was to be bought at 75, and is not in this plan.');
});
