import { expect, test } from 'vitest';
import { incomePlanOf } from '../../../../src/core/income/plan.ts';
import { incomeStressCases } from '../../../../src/core/studies/stress/income-cases.ts';
import { incomeScenario } from '../../income/plans.ts';

const gompertz = (modalAge) => ({ model: 'gompertz', modalAge, dispersion: 10 });
const rateAt = (age) => Math.min(1, 0.01 * 1.1 ** (age - 60));
const table = {
  model: 'table',
  fromAge: 60,
  deathRates: Array.from({ length: 60 }, (_, i) => rateAt(60 + i)),
};

/** The chance that someone of this age lives so many more years, straight from the law. */
function survival(life, age: number, years: number): number {
  if (life.model === 'gompertz')
    return Math.exp(Math.exp((age - life.modalAge) / 10) * (1 - Math.exp(years / 10)));
  return Array.from({ length: years }, (_, year) => 1 - rateAt(age + year)).reduce((a, b) => a * b);
}

test.each([
  ['alone', gompertz(85), undefined],
  ['with a younger partner', gompertz(80), { age: 66, life: gompertz(90) }],
  ['with an older partner', gompertz(82), { age: 76, life: gompertz(92) }],
  ['with a partner on a life table', gompertz(78), { age: 68, life: table }],
  ['both on a life table', table, { age: 73, life: table }],
])('living 5 years longer, a saver of 70 %s dies as if everyone were 5 years younger', (_, life, partner) => {
  const planned = incomeScenario({ life, partner }, { years: 25 });
  const [, { scenario }] = incomeStressCases(planned, [0.5, 0.5], { longerLife: 5 });
  const { alive } = incomePlanOf(scenario);
  expect(scenario.years).toBe(30);
  for (const years of [5, 15, 28]) {
    const partnerIsDead = partner ? 1 - survival(partner.life, partner.age - 5, years) : 1;
    expect(alive[years], `after ${years} years`).toBeCloseTo(
      1 - (1 - survival(life, 65, years)) * partnerIsDead,
      9,
    );
  }
});
