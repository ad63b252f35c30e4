import { InvalidArgumentError, type Command } from 'commander';
import { InputError } from '../core/input-error.ts';
import type { Result } from '../core/result/schema.ts';
import { middlePoint, nearestPoint, pointsOf, type Selection } from '../core/result/select.ts';
import { pointCount } from '../core/scenario/goal.ts';
import type { Scenario } from '../core/scenario/schema.ts';
import { formatList, formatMoney } from '../core/text/format.ts';
import { printWarning } from './terminal.ts';

export interface PointOptions {
  risk?: string;
  point?: number;
  expectedWealth?: number;
}

export function positiveInteger(text: string): number {
  if (!/^[1-9]\d*$/.test(text)) throw new InvalidArgumentError('It must be a whole number from 1 up.');
  return Number(text);
}

export function finiteNumber(text: string): number {
  if (text.trim() === '' || !Number.isFinite(Number(text))) {
    throw new InvalidArgumentError('It must be a plain number, such as 800000 or 7.5.');
  }
  return Number(text);
}

/** The flags with which a command chooses one point of a result. */
export function addPointOptions(command: Command): Command {
  const byWealth = command.createOption(
    '--expected-wealth <amount>',
    'the point nearest this expected wealth',
  );
  return command
    .option('--risk <measure>', "which of the scenario's risks, by measure or number (default: the first)")
    .option('--point <number>', 'which point, counted from 1 (default: the middle one)', positiveInteger)
    .addOption(byWealth.argParser(finiteNumber).conflicts('point'));
}

function chooseRisk({ risks }: Scenario, name = '1'): number {
  const index = risks.findIndex(({ measure }, i) => measure === name || String(i + 1) === name);
  if (index >= 0) return index;
  throw new InputError(
    `--risk: the scenario has no "${name}". It has ${formatList(risks.map((risk) => risk.measure))}.`,
  );
}

/** Refuses, before a solve, a choice that its result could not have. */
export function checkPointOptions(scenario: Scenario, options: PointOptions): void {
  const count = pointCount(scenario.risks[chooseRisk(scenario, options.risk)].goal ?? scenario.goal);
  if ((options.point ?? 1) > count) throw new InputError(`--point: choose from 1 to ${count}.`);
}

export function choosePoint(result: Result, options: PointOptions): Selection {
  const risk = chooseRisk(result.scenario, options.risk);
  const points = pointsOf(result, 'dynamic', risk);
  if (options.expectedWealth !== undefined) {
    const point = nearestPoint(points, options.expectedWealth);
    const { mean } = points[point].outcome;
    if (Math.abs(mean - options.expectedWealth) > 0.01 * Math.abs(mean)) {
      printWarning(
        `The nearest point expects ${formatMoney(mean)}. For that very amount, make it the scenario's goal.`,
      );
    }
    return { risk, point };
  }
  if (options.point === undefined) return middlePoint(result, risk);
  if (options.point > points.length) throw new InputError(`--point: choose from 1 to ${points.length}.`);
  return { risk, point: options.point - 1 };
}
