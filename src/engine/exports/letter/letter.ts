import {
  describeLetter,
  MOST_LETTER_WORDS,
  wordsInLetter,
  type LetterSettings,
} from '../../../core/presentation/letter/letter.ts';
import { needsChange } from '../../../core/presentation/letter/pot.ts';
import type { Watched } from '../../../core/progress.ts';
import { isOfHousehold } from '../../../core/studies/afford/household.ts';
import { isIncome, type Chosen } from '../../../core/studies/choice/chosen.ts';
import type { OnPaths } from '../../../core/studies/on-paths.ts';
import { localDay } from '../../../core/studies/review/dates.ts';
import { withStudies, type Studied } from '../../../core/studies/studies.ts';
import type { Exported } from '../exports.ts';
import { letterheadOf } from './letterhead.ts';

export type LetterFormat = 'pdf' | 'docx';

/** A plan that is likely to fail is first asked what it could afford. Each writer is loaded only for its own format. */
export async function exportLetter(
  onPaths: OnPaths,
  chosen: Chosen,
  format: LetterFormat,
  settings: LetterSettings,
  watch: Watched = {},
): Promise<Exported> {
  const head = await letterheadOf(settings.firm, settings.paper);
  const isFailing = !isIncome(chosen) && needsChange(chosen);
  const { afford } = await withStudies<Chosen & Studied>(
    onPaths,
    chosen,
    isFailing ? ['afford'] : [],
    {},
    watch,
  );
  const letter = describeLetter(
    chosen,
    settings,
    localDay(),
    afford && isOfHousehold(afford) ? undefined : afford,
  );
  const write =
    format === 'pdf' ? (await import('./pdf.ts')).letterPdf : (await import('./word.ts')).letterDocx;
  const { content, warnings } = await write(letter, head);
  const isLong = wordsInLetter(letter, head.name) > MOST_LETTER_WORDS;
  return {
    content,
    warnings: [
      ...warnings,
      ...(isLong ? ['The letter runs to 600 words or more. Shorten the disclosure or the names.'] : []),
    ],
  };
}
