import { EXPORT_ENDINGS } from '../../core/presentation/report/formats.ts';
import { safeFileName } from '../../core/text/file-name.ts';
import type { ExportsApi } from './contract.ts';
import { type Tasks, matchedResult } from '../task-context.ts';

export const exportsTasks: Tasks<ExportsApi> = {
  async exportRun({ format, runId, selection, name, settings, stress, compared }, context) {
    const { bytesOf, exportFile } = await import('./exports.ts');
    const matched = await matchedResult(context, runId, selection);
    const result = { ...matched, scenario: { ...matched.scenario, name } };
    const { content, warnings } = await exportFile(
      { result, selection, stress, compared },
      format,
      settings,
      context.signal,
    );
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
