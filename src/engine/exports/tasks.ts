import { EXPORT_ENDINGS } from '../../core/presentation/report/formats.ts';
import type { AnySubject } from '../../core/presentation/kinds.ts';
import { chosenIn } from '../../core/studies/choice/chosen.ts';
import { withLabels, labelsOf } from '../../core/studies/choice/labels.ts';
import { safeFileName } from '../../core/text/file-name.ts';
import type { ExportsApi } from './contract.ts';
import { withStoredRivals, type Tasks } from '../task-context.ts';

export const exportsTasks: Tasks<ExportsApi> = {
  async exportRun(request, context) {
    const { format, runId, selection, reason, rule, name, labels, settings, answers, requests, compared } =
      request;
    const { bytesOf, exportFile } = await import('./exports.ts');
    const { studiesAmong, withStudies } = await import('../../core/studies/studies.ts');
    const { result: stored } = await context.project.loadAnyRun({ runId });
    const result = withLabels(stored, { ...(labels ?? labelsOf(stored.scenario)), name });
    const asked = { ...chosenIn(result, selection), ...answers, reason, rule, compared } as AnySubject;
    const wanted = format === 'json' ? [] : studiesAmong(result.scenario, settings?.sections);
    const matched = await withStoredRivals(context, runId, asked);
    const subject = await withStudies(context.solver.onPaths(context), matched, wanted, requests, context);
    const { content, warnings } = await exportFile(subject, format, settings, context.signal);
    const fileName = safeFileName(settings?.title?.trim() || name, EXPORT_ENDINGS[format]);
    return { name: fileName, bytes: bytesOf(content), warnings };
  },

  async exportChart({ format, name, chart }) {
    const { bytesOf, exportImage } = await import('./exports.ts');
    const { content, warnings } = await exportImage(chart, format);
    return {
      name: safeFileName(`${chart.title} - ${name}`, `.${format}`),
      bytes: bytesOf(content),
      warnings,
    };
  },
};
