import coupleSaving from '../../../../examples/couple-saving.json';
import defaultFund from '../../../../examples/default-fund.json';
import fourRisky from '../../../../examples/four-risky.json';
import lateCareer from '../../../../examples/late-career.json';
import oneRiskyLeveraged from '../../../../examples/one-risky-leveraged.json';
import oneRisky from '../../../../examples/one-risky.json';
import retiringNow from '../../../../examples/retiring-now.json';
import youngSaver from '../../../../examples/young-saver.json';
import type { ScenarioInput } from './schema.ts';

const WEALTH_FILES = {
  'young-saver': youngSaver,
  'late-career': lateCareer,
  'default-fund': defaultFund,
  'one-risky': oneRisky,
  'one-risky-leveraged': oneRiskyLeveraged,
  'four-risky': fourRisky,
};

const INCOME_FILES = { 'retiring-now': retiringNow, 'couple-saving': coupleSaving };
const FILES = { ...WEALTH_FILES, ...INCOME_FILES };

export type ExampleName = keyof typeof FILES;
/** The wealth plans. */
export const EXAMPLE_NAMES = Object.keys(WEALTH_FILES) as ExampleName[];
export const INCOME_EXAMPLE_NAMES = Object.keys(INCOME_FILES) as ExampleName[];
export const ALL_EXAMPLE_NAMES = [...EXAMPLE_NAMES, ...INCOME_EXAMPLE_NAMES];

/** A copy that the caller may change. */
export function example(name: ExampleName): ScenarioInput {
  return structuredClone(FILES[name]) as ScenarioInput;
}
