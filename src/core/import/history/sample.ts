import { periodLabel } from '../../model/history/calendar.ts';

export const SAMPLE_NAME = 'Synthetic sample, not real data';

const [FIRST_YEAR, YEARS] = [1925, 100];
/** Calm spells last about four years and stormy ones about one. Figures are per month. */
const SPELLS = {
  calm: { ends: 1 / 48, mean: 0.009, deviation: 0.036 },
  stormy: { ends: 1 / 12, mean: -0.006, deviation: 0.07 },
};

/** A made-up century of monthly returns, as the text of a CSV file. It is the same every time. */
export function sampleHistoryText(): string {
  // Park and Miller's generator.
  let state = 20_240_229;
  const uniform = (): number => (state = (state * 48_271) % 2_147_483_647) / 2_147_483_647;
  const normal = (): number => Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform());
  let spell = SPELLS.calm;
  const rows = Array.from({ length: 12 * YEARS }, (_, month) => {
    if (uniform() < spell.ends) spell = spell === SPELLS.calm ? SPELLS.stormy : SPELLS.calm;
    const shock = normal();
    const returns = [spell.mean + spell.deviation * shock, 0.0032 + 0.016 * (0.15 * shock + normal())];
    return [
      periodLabel(12 * FIRST_YEAR + month, 'monthly'),
      ...returns.map((value) => `${(100 * value).toFixed(2)}%`),
    ].join(',');
  });
  return [SAMPLE_NAME, 'Month,Global equity,Bonds', ...rows].join('\n');
}
