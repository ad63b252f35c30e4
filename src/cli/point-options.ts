import { InvalidArgumentError, type Command } from 'commander';
import { AIM_STRATEGIES, type Aim } from '../core/model/fields/aim.ts';
import { finiteNumber, positiveInteger } from './flags.ts';

/** As they are typed, for a plan of either kind. */
export interface ChoiceFlags {
  risk?: string;
  point?: number;
  expectedWealth?: number;
  chance?: number;
  poorCase?: number;
  recommended?: true;
  strategy?: Aim['strategy'];
}

/** The ways to choose a point, of which only one may be used. */
export const POINT_FLAGS = ['point', 'expectedWealth', 'chance', 'poorCase', 'recommended'] as const;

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
      'which point, from 1 (default: the scenario’s aim, else the middle one; for "miss", as --recommended)',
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
    command.addOption(way.conflicts(POINT_FLAGS.filter((name) => name !== way.attributeName())));
  const description =
    'whose frontier the point is on (default: dynamic, the glide map; the last three are for an income plan)';
  return command.addOption(option('--strategy <strategy>', description).choices(AIM_STRATEGIES));
}
