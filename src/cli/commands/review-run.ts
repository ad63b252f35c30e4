import { InputError } from '../../core/input-error.ts';
import { parseScenario } from '../../core/model/scenario/parse.ts';
import type { ScenarioInput } from '../../core/model/scenario/schema.ts';
import { reviewView, withAdvice } from '../../core/presentation/review/review.ts';
import { usualAim } from '../../core/studies/choice/aim.ts';
import { dayInWords, localDay } from '../../core/studies/review/dates.ts';
import {
  parseReviewRequest,
  type NamedAmount,
  type ReviewRequest,
} from '../../core/studies/review/request.ts';
import { reviewPlan } from '../../core/studies/review/review.ts';
import type { ReviewQuestion } from '../../core/studies/review/time-passed.ts';
import { readJson } from '../../engine/files/read.ts';
import { checkWritableFile, writeFileAtomically } from '../../engine/files/write.ts';
import { blameFlag } from '../flags.ts';
import { passagesText } from '../table-text.ts';
import { print, printError, printJson, printWarning, wrap } from '../terminal.ts';
import { withSolver } from '../with-solver.ts';

interface ReviewFlags extends Partial<
  Pick<ReviewRequest, 'on' | 'inflation' | 'since' | 'died' | 'paid' | 'unpaid'>
> {
  balance: NamedAmount[];
  holding?: NamedAmount[];
  earlier?: string;
  out?: string;
  json?: boolean;
  threads?: number;
}

const FLAGS: Record<string, string | undefined> = {
  on: '--on',
  since: '--since',
  balance: '--balance',
  balances: '--balance',
  inflation: '--inflation',
  died: '--died',
  paid: '--paid',
  unpaid: '--unpaid',
  holdings: '--holding',
} satisfies Record<keyof ReviewRequest, string>;

/** The plans have been checked by then, so such a field is the request's. */
function withFlagNames(error: unknown): never {
  if (!(error instanceof InputError)) throw error;
  throw new InputError(
    error.problems.map(({ path, message }) => ({
      path: FLAGS[path[0]] ? [FLAGS[path[0]] ?? ''] : path,
      message,
    })),
  );
}

function requestOf({
  on = localDay(),
  balance,
  holding,
  inflation,
  since,
  died,
  paid,
  unpaid,
}: ReviewFlags): ReviewRequest {
  const [whole, ...others] = balance.filter(({ name }) => name === '');
  if (others.length > 0) throw new InputError('--balance: give one amount, or NAME=AMOUNT for each account.');
  const balances = balance.filter(({ name }) => name !== '');
  return parseReviewRequest({
    on,
    balance: whole?.amount,
    balances,
    inflation,
    since,
    died,
    paid,
    unpaid,
    holdings: holding,
  });
}

async function readPlan(path: string): Promise<ScenarioInput> {
  const written = await readJson(path);
  parseScenario(written);
  return written as ScenarioInput;
}

function assumptionInWords({ name, text, isPaid }: ReviewQuestion): string {
  return isPaid
    ? `${text} It is taken that it has. If not, give --unpaid "${name}".`
    : `${text} It is taken that it has not, so it stays in the plan. If it has, give --paid "${name}".`;
}

export async function runReview(path: string, flags: ReviewFlags): Promise<void> {
  const plan = await readPlan(path);
  const earlier =
    flags.earlier === undefined
      ? undefined
      : await readPlan(flags.earlier).catch(blameFlag('--earlier', flags.earlier));
  if (flags.out !== undefined) await checkWritableFile(flags.out);
  const reviewed = await withSolver(flags.threads, (solver, job) =>
    reviewPlan(solver.onPaths(job), plan, requestOf(flags), {
      earlier: earlier && { input: earlier },
      usualAim,
      onProgress: job.onProgress,
    }),
  ).catch(withFlagNames);
  const review = withAdvice(reviewed, flags.holding);

  for (const question of review.questions.filter(({ isAnswered }) => !isAnswered))
    printWarning(assumptionInWords(question));
  reviewed.chosen.result.warnings.forEach((warning) => printWarning(warning));
  if (flags.json) printJson(review, 2);
  else {
    const { standing, changes, trades } = reviewView(review, reviewed.chosen);
    const listed = (title: string, lines: string[]): string[] =>
      lines.length > 0
        ? [[title, ...lines.map((line) => `- ${wrap(line, 98).replaceAll('\n', '\n  ')}`)].join('\n')]
        : [];
    print(
      passagesText([
        `${reviewed.chosen.result.scenario.name}: review on ${dayInWords(review.on)}`,
        ...standing,
        changes,
        ...listed('What to do', review.advice),
        ...(trades ? [trades] : []),
        ...listed('Changes to the plan', review.notes),
        ...(flags.out === undefined ? ['--out FILE keeps the moved plan.'] : []),
      ]),
    );
  }
  if (flags.out === undefined) return;
  await writeFileAtomically(flags.out, `${JSON.stringify(review.scenario, null, 2)}\n`);
  printError(`Wrote ${flags.out}`);
}
