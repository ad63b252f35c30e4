import { EXPORT_ENDINGS } from '../../core/report/formats.ts';
import { safeFileName } from '../../core/text/file-name.ts';
import { withMatchedPoint } from '../exports/matched.ts';
import type { ExportsApi } from '../service/contract/exports.ts';
import type { Tasks } from './context.ts';

export const exportsTasks: Tasks<ExportsApi> = {
  async exportRun({ format, runId, selection, name, settings, stress, compared }, { project, signal }) {
    const { bytesOf, exportFile } = await import('../exports/exports.ts');
    const stored = (await project.loadRun({ runId })).result;
    const matched = await withMatchedPoint(stored, selection, () =>
      project.match({ runId, selection }, { signal }),
    );
    const result = { ...matched, scenario: { ...matched.scenario, name } };
    const { content, warnings } = await exportFile(
      { result, selection, stress, compared },
      format,
      settings,
      signal,
    );
    const fileName = safeFileName(settings?.title?.trim() || name, EXPORT_ENDINGS[format]);
    return { name: fileName, bytes: bytesOf(content), warnings };
  },

  async exportChart({ format, name, chart }) {
    const { bytesOf, exportImage } = await import('../exports/exports.ts');
    const { content, warnings } = await exportImage(chart, format);
    return {
      name: safeFileName(`${chart.title} - ${name}`, `.${format}`),
      bytes: bytesOf(content),
      warnings,
    };
  },
};
