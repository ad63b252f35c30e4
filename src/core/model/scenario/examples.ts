import defaultFund from '../../../../examples/default-fund.json';
import fourRisky from '../../../../examples/four-risky.json';
import lateCareer from '../../../../examples/late-career.json';
import oneRiskyLeveraged from '../../../../examples/one-risky-leveraged.json';
import oneRisky from '../../../../examples/one-risky.json';
import youngSaver from '../../../../examples/young-saver.json';
import type { ScenarioInput } from './schema.ts';

const FILES = {
  'young-saver': youngSaver,
  'late-career': lateCareer,
  'default-fund': defaultFund,
  'one-risky': oneRisky,
  'one-risky-leveraged': oneRiskyLeveraged,
  'four-risky': fourRisky,
};

export type ExampleName = keyof typeof FILES;
export const EXAMPLE_NAMES = Object.keys(FILES) as ExampleName[];

/** A copy that the caller may change. */
export function example(name: ExampleName): ScenarioInput {
  return structuredClone(FILES[name]) as ScenarioInput;
}
