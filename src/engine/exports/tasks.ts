import { EXPORT_ENDINGS } from '../../core/presentation/report/formats.ts';
import type { AnySubject } from '../../core/presentation/kinds.ts';
import { isIncomeResult, type AnyResult } from '../../core/studies/kinds.ts';
import { safeFileName } from '../../core/text/file-name.ts';
import type { ExportsApi } from './contract.ts';
import { withMatchedPoint } from '../../core/wealth/result/matched.ts';
import type { Tasks } from '../task-context.ts';

function renamed<Solved extends AnyResult>(result: Solved, name: string): Solved {
  return { ...result, scenario: { ...result.scenario, name } };
}

export const exportsTasks: Tasks<ExportsApi> = {
  async exportRun({ format, runId, selection, reason, name, settings, stress, compared }, context) {
    const { bytesOf, exportFile } = await import('./exports.ts');
    const { result: stored } = await context.project.loadAnyRun({ runId });
    const { risk, point } = selection;
    // An income result holds all its comparisons already.
    const matched = isIncomeResult(stored)
      ? stored
      : await withMatchedPoint(stored, selection, () =>
          context.project.match({ runId, selection: { risk, point } }, { signal: context.signal }),
        );
    const result = renamed(matched, name);
    let subject: AnySubject = { result, selection, reason, stress, compared };
    if (format === 'pdf' || format === 'html') {
      const { withStudies } = await import('./studies.ts');
      subject = await withStudies(context.solver, subject, settings?.sections, context);
    }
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
