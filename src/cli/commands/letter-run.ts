// `report --for client`.
import { extname } from 'node:path';
import { InputError } from '../../core/input-error.ts';
import { cautionsOf } from '../../core/presentation/advice/cautions.ts';
import { parseLastReview, type LastReview } from '../../core/presentation/letter/since.ts';
import type { ReportSettings } from '../../core/presentation/report/settings.ts';
import { withRivals } from '../../core/studies/choice/chosen.ts';
import { dayInWords } from '../../core/studies/review/dates.ts';
import { readFirm } from '../../engine/exports/letter/firm-file.ts';
import { exportLetter } from '../../engine/exports/letter/letter.ts';
import { readJson } from '../../engine/files/read.ts';
import { readAnyResult } from '../../engine/files/read-result.ts';
import { checkWritableFile, writeFileAtomically } from '../../engine/files/write.ts';
import { chooseByFlags } from '../choose.ts';
import { blameFlag } from '../flags.ts';
import type { ChoiceFlags } from '../point-options.ts';
import { print, printWarning } from '../terminal.ts';
import { withSolver } from '../with-solver.ts';

export interface LetterFlags extends ChoiceFlags, ReportSettings {
  out: string;
  firm?: string;
  review?: string;
  threads?: number;
}

async function readReview(path: string, asOf: string | undefined): Promise<LastReview> {
  const review = parseLastReview(await readJson(path));
  if (review.on === asOf) return review;
  const dated = asOf ? `is dated ${dayInWords(asOf)}` : 'has no date';
  throw new InputError(
    `The review is of ${dayInWords(review.on)}, but the result’s plan ${dated}. Solve the plan that the review gave.`,
  );
}

export async function writeLetter(path: string, flags: LetterFlags): Promise<void> {
  const format = extname(flags.out).toLowerCase().slice(1);
  if (format !== 'pdf' && format !== 'docx')
    throw new InputError(`--out: ${flags.out} must end in .pdf or .docx for a client’s letter.`);
  await checkWritableFile(flags.out);
  const firm =
    flags.firm === undefined ? undefined : await readFirm(flags.firm).catch(blameFlag('--firm', flags.firm));
  const stored = chooseByFlags(await readAnyResult(path), flags);
  const { scenario } = stored.result;
  const review =
    flags.review === undefined
      ? undefined
      : await readReview(flags.review, scenario.asOf).catch(blameFlag('--review', flags.review));
  const { content, warnings } = await withSolver(flags.threads, async (solver, job) => {
    // The letter shows no rival beside the glide map, so none need be solved for it.
    const isMap = (stored.selection.strategy ?? 'dynamic') === 'dynamic';
    const chosen = isMap
      ? stored
      : await withRivals(stored, (result, point) => solver.match(result, point, job));
    return exportLetter(solver.onPaths(job), chosen, format, { ...flags, firm, review }, job);
  });
  await writeFileAtomically(flags.out, content);
  for (const { message } of cautionsOf(scenario)) printWarning(message);
  warnings.forEach(printWarning);
  print(`Wrote ${flags.out}`);
}
