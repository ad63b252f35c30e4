import { InvalidArgumentError, type Command } from 'commander';
import { TUNED_RULES } from '../core/income/result/schema.ts';
import { InputError } from '../core/input-error.ts';
import { pointCount } from '../core/model/fields/goal.ts';
import type { Scenario } from '../core/model/scenario/schema.ts';
import { choiceAt, chosenIndex, type Choice } from '../core/presentation/choice/choice.ts';
import {
  chooseByChance,
  chooseByPoorCase,
  firstChoice,
  type ReasonedChoice,
} from '../core/presentation/choice/choose.ts';
import { hasSuccess } from '../core/presentation/choice/question.ts';
import { formatList, formatMoney } from '../core/text/format.ts';
import { STRATEGIES, type Result, type Strategy } from '../core/wealth/result/schema.ts';
import { nearestPoint, pointsOf } from '../core/wealth/result/select.ts';
import { finiteNumber, positiveInteger } from './flags.ts';
import { printWarning } from './terminal.ts';

export interface PointOptions {
  risk?: string;
  point?: number;
  expectedWealth?: number;
  chance?: number;
  poorCase?: number;
  recommended?: boolean;
  strategy?: Strategy;
}

/** A policy, and why it was chosen where the flags do not make that plain. */
export interface Chosen {
  selection: Choice;
  reason?: string;
}

/** The ways to choose a point, of which only one may be used. */
const WAYS = ['point', 'expectedWealth', 'chance', 'poorCase', 'recommended'];

function chanceFraction(text: string): number {
  if (Number(text) > 0 && Number(text) <= 1) return Number(text);
  throw new InvalidArgumentError('Write it as a fraction above 0 and up to 1: 0.9 for 90%.');
}

/** The flags with which a command chooses one point of a result. */
export function addPointOptions(command: Command): Command {
  const option = command.createOption.bind(command);
  const ways = [
    option(
      '--point <number>',
      'which point, from 1 (default: the middle one; for "miss", as --recommended)',
    ).argParser(positiveInteger),
    option('--expected-wealth <amount>', 'the point nearest this expected wealth').argParser(finiteNumber),
    option('--chance <fraction>', 'the point that expects most with this chance of success').argParser(
      chanceFraction,
    ),
    option('--poor-case <amount>', 'the point that expects most with this much left 9 times in 10').argParser(
      finiteNumber,
    ),
    option('--recommended', 'the point with the best chance of success, or the best poor case'),
  ];
  command.option(
    '--risk <measure>',
    "which of the scenario's risks, by measure or number (default: the first)",
  );
  for (const way of ways)
    command.addOption(way.conflicts(WAYS.filter((name) => name !== way.attributeName())));
  return command;
}

/** For a command that can be about any strategy. */
export function addStrategyOption(command: Command): Command {
  const description =
    'whose frontier the point is on (default: dynamic, the glide map; the last three are for an income plan)';
  const choices = [...STRATEGIES, ...TUNED_RULES];
  return command.addOption(command.createOption('--strategy <strategy>', description).choices(choices));
}

function chooseRisk({ risks }: Scenario, name = '1'): number {
  const index = risks.findIndex(({ measure }, i) => measure === name || String(i + 1) === name);
  if (index >= 0) return index;
  throw new InputError(
    `--risk: the scenario has no "${name}". It has ${formatList(risks.map((risk) => risk.measure))}.`,
  );
}

function checkAnswerable(scenario: Scenario, { chance, strategy }: PointOptions): void {
  if (strategy === 'own' && !scenario.ownStrategy)
    throw new InputError('--strategy: the scenario has no "ownStrategy".');
  if (chance !== undefined && !hasSuccess(scenario)) {
    throw new InputError(
      '--chance: the scenario has no target and no regular withdrawals, so nothing counts as success.',
    );
  }
}

/** Refuses, before a solve, a choice that its result could not have. */
export function checkPointOptions(scenario: Scenario, options: PointOptions): void {
  const count = pointCount(scenario.risks[chooseRisk(scenario, options.risk)].goal ?? scenario.goal);
  if ((options.point ?? 1) > count) throw new InputError(`--point: choose from 1 to ${count}.`);
  checkAnswerable(scenario, options);
}

function byMeaning(result: Result, risk: number, options: PointOptions): ReasonedChoice | undefined {
  const { chance, poorCase, recommended, point, expectedWealth, strategy } = options;
  if (chance !== undefined) return chooseByChance(result, chance, { risk, strategy });
  if (poorCase !== undefined) return chooseByPoorCase(result, poorCase, { risk, strategy });
  // Scripts rely on the middle point for the other measures. With this one, it can run out far more often than need be.
  const isDefault =
    point === undefined && expectedWealth === undefined && result.scenario.risks[risk].measure === 'miss';
  return recommended || isDefault ? firstChoice(result, { risk, strategy }) : undefined;
}

export function choosePolicy(result: Result, options: PointOptions): Chosen {
  const { strategy = 'dynamic', expectedWealth } = options;
  checkAnswerable(result.scenario, options);
  const risk = chooseRisk(result.scenario, options.risk);
  const points = pointsOf(result, strategy, risk);
  if (points.length === 0) throw new InputError(`--strategy: the result has no "${strategy}" frontier.`);
  const meant = byMeaning(result, risk, options);
  if (meant) {
    if (!meant.isMet) printWarning(meant.reason);
    return { selection: meant.choice, reason: meant.reason };
  }
  if (expectedWealth !== undefined) {
    const index = nearestPoint(points, expectedWealth);
    const { mean } = points[index].outcome;
    if (Math.abs(mean - expectedWealth) > 0.01 * Math.abs(mean)) {
      printWarning(
        `The nearest point expects ${formatMoney(mean)}. For that very amount, make it the scenario's goal.`,
      );
    }
    return { selection: choiceAt(result, risk, strategy, index) };
  }
  const { point = Math.ceil(points.length / 2) } = options;
  if (point > points.length) throw new InputError(`--point: choose from 1 to ${points.length}.`);
  return { selection: choiceAt(result, risk, strategy, point - 1) };
}

/** A solve leaves out points that others beat. Its result must not be lost for want of the one that was asked for. */
export function chooseSolvedPolicy(result: Result, options: PointOptions): Chosen {
  const { length } = pointsOf(
    result,
    options.strategy ?? 'dynamic',
    chooseRisk(result.scenario, options.risk),
  );
  if ((options.point ?? 1) <= length) return choosePolicy(result, options);
  printWarning(`--point: the frontier ends at point ${length}, so that one is used.`);
  return choosePolicy(result, { ...options, point: length });
}

export const choosePoint = (result: Result, options: PointOptions): Choice =>
  choosePolicy(result, options).selection;

export const chooseSolvedPoint = (result: Result, options: PointOptions): Choice =>
  chooseSolvedPolicy(result, options).selection;

/** Where no flag chose the point and another answers the plan's question better, says which. */
export function middlePointNote(
  result: Result,
  selection: Choice,
  options: PointOptions,
): string | undefined {
  if (WAYS.some((way) => Object.hasOwn(options, way))) return undefined;
  const best = chosenIndex(result, firstChoice(result, selection).choice);
  if (best === chosenIndex(result, selection)) return undefined;
  return `This is the middle point. Point ${best + 1} answers the plan's question best: --recommended shows it.`;
}
