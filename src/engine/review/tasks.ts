import { chosenIn } from '../../core/studies/choice/chosen.ts';
import { safeFileName } from '../../core/text/file-name.ts';
import { withStoredRivals, type Tasks } from '../task-context.ts';
import type { ReviewApi } from './contract.ts';

export const reviewTasks: Tasks<ReviewApi> = {
  async reviewPlan({ plan, request, earlier }, context) {
    const { reviewPlan } = await import('../../core/studies/review/review.ts');
    const { parseReviewRequest } = await import('../../core/studies/review/request.ts');
    const { foreseenBalances } = await import('../../core/studies/review/foreseen.ts');
    const { reviewView, withAdvice } = await import('../../core/presentation/review/review.ts');
    const options = { earlier, rivals: true, onProgress: context.onProgress };
    const reviewed = await reviewPlan(
      context.solver.onPaths(context),
      plan,
      parseReviewRequest(request),
      options,
    );
    const review = withAdvice(reviewed, request.holdings);
    const { chosen } = reviewed;
    return {
      review,
      view: reviewView(review, chosen),
      result: chosen.result,
      foreseen: foreseenBalances(reviewed.earlier),
    };
  },

  async exportLetter({ format, runId, selection, input, settings }, context) {
    const { exportLetter } = await import('../exports/letter/letter.ts');
    const { result } = await context.project.loadAnyRun({ runId });
    const scenario = { ...result.scenario, name: input.name ?? result.scenario.name, aim: input.aim };
    const chosen = await withStoredRivals(
      context,
      runId,
      chosenIn({ ...result, scenario } as typeof result, selection),
    );
    const { content, warnings } = await exportLetter(
      context.solver.onPaths(context),
      chosen,
      format,
      settings,
      context,
    );
    const name = safeFileName(`Letter - ${settings.client?.trim() || scenario.name}`, `.${format}`);
    return { name, bytes: Buffer.from(content), warnings };
  },

  async readLogo({ bytes }) {
    const { drawLogo, logoUrlOf } = await import('../exports/letter/logo.ts');
    const url = logoUrlOf(bytes);
    await drawLogo(url);
    return url;
  },
};
