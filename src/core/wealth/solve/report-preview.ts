// Values the points that are found first, and hands them over as a result.
import { warningFields } from '../../warning.ts';
import type { Result } from '../result/schema.ts';
import type { Strategy } from '../result/strategies.ts';
import { SolveContext } from './context.ts';
import type { Candidate, Draft } from './drafts.ts';
import type { Valuer } from './evaluate.ts';
import { indicesOf, partOfDraft, previewDraft, type PreviewOrder } from './preview.ts';
import { mapRound } from './search-drafts.ts';
import { newWork, resultOf, valueAndSettle, type Work } from './work.ts';

/** Points to find before all others. They change nothing in the whole result. */
export interface Preview extends PreviewOrder {
  /** Given a result with one frontier of just those points, valued on the usual fresh paths, without rivals or warnings. */
  onResult(result: Result): void;
}

async function show(
  { context: { simulator } }: Work,
  draft: Draft,
  valuer: Valuer,
  { onResult }: Preview,
): Promise<void> {
  onResult({ ...resultOf(simulator, [draft], valuer), ...warningFields([]) });
  await simulator.yieldToHost(true);
}

/** False if the points cannot be placed without a whole frontier. */
export async function reportPreview(context: SolveContext, preview: Preview): Promise<boolean> {
  const draft = await previewDraft(context, preview);
  if (!draft) return false;
  // A map within a range is judged against the glide path at its centre, which must be valued too.
  const centres = draft.candidates.flatMap(({ centre }) => centre ?? []);
  const work = newWork(
    context,
    centres.length > 0 ? [draft, { ...draft, strategy: 'glide-path', candidates: centres }] : [draft],
  );
  await show(work, draft, await valueAndSettle(work, work.drafts, {}), preview);
  return true;
}

/** Within a range, the settled glide paths place the points. The whole result takes over what is found here. */
export async function reportPreviewInRange(work: Work, range: number, preview: Preview): Promise<void> {
  const draftOf = (strategy: Strategy): Draft | undefined =>
    work.drafts.find((draft) => draft.strategy === strategy && draft.riskIndex === preview.risk);
  const isMap = preview.strategy === 'dynamic';
  const [whole, settled] = [draftOf(preview.strategy), draftOf(isMap ? 'glide-path' : preview.strategy)];
  if (!whole || !settled) return;
  const candidates: Candidate[] = [];
  for (const index of indicesOf(preview, settled.candidates.length)) {
    const point = settled.candidates[index];
    candidates.push(isMap ? await mapRound(work, whole, point, range) : point);
  }
  const draft = partOfDraft(whole, candidates);
  await show(work, draft, await valueAndSettle(work, isMap ? [draft] : [], {}), preview);
}
