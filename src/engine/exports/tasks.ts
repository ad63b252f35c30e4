import { EXPORT_ENDINGS } from '../../core/presentation/report/formats.ts';
import type { Subject } from '../../core/presentation/report/subject.ts';
import { safeFileName } from '../../core/text/file-name.ts';
import type { ExportsApi } from './contract.ts';
import { type Tasks, matchedResult } from '../task-context.ts';

export const exportsTasks: Tasks<ExportsApi> = {
  async exportRun({ format, runId, selection, reason, name, settings, stress, compared }, context) {
    const { bytesOf, exportFile } = await import('./exports.ts');
    const matched = await matchedResult(context, runId, { risk: selection.risk, point: selection.point });
    const result = { ...matched, scenario: { ...matched.scenario, name } };
    let subject: Subject = { result, selection, reason, stress, compared };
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
