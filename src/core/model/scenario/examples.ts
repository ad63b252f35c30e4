import americanRetiree from '../../../../examples/american-retiree.json';
import britishCouple from '../../../../examples/british-couple.json';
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
const HOUSEHOLD_FILES = { 'british-couple': britishCouple, 'american-retiree': americanRetiree };
const FILES = { ...WEALTH_FILES, ...INCOME_FILES, ...HOUSEHOLD_FILES };

export type ExampleName = keyof typeof FILES;
/** The wealth plans. */
export const EXAMPLE_NAMES = Object.keys(WEALTH_FILES) as ExampleName[];
/** The income plans with one pot. */
export const INCOME_EXAMPLE_NAMES = Object.keys(INCOME_FILES) as ExampleName[];
export const ALL_EXAMPLE_NAMES = Object.keys(FILES) as ExampleName[];

/** A copy that the caller may change. */
export function example(name: ExampleName): ScenarioInput {
  return structuredClone(FILES[name]) as ScenarioInput;
}
