import type { Command } from 'commander';
import { InputError } from '../core/input-error.ts';
import type { Result } from '../core/wealth/result/schema.ts';
import { middlePoint, nearestPoint, pointsOf, type Selection } from '../core/wealth/result/select.ts';
import { pointCount } from '../core/model/fields/goal.ts';
import type { Scenario } from '../core/model/scenario/schema.ts';
import { formatList, formatMoney } from '../core/text/format.ts';
import { finiteNumber, positiveInteger } from './flags.ts';
import { printWarning } from './terminal.ts';

export interface PointOptions {
  risk?: string;
  point?: number;
  expectedWealth?: number;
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

/** A solve leaves out points that others beat. Its result must not be lost for want of the one that was asked for. */
export function chooseSolvedPoint(result: Result, options: PointOptions): Selection {
  const { length } = pointsOf(result, 'dynamic', chooseRisk(result.scenario, options.risk));
  if ((options.point ?? 1) <= length) return choosePoint(result, options);
  printWarning(`--point: the frontier ends at point ${length}, so that one is used.`);
  return choosePoint(result, { ...options, point: length });
}
