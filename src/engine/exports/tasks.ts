import { EXPORT_ENDINGS } from '../../core/presentation/report/formats.ts';
import { bySubject, type AnySubject, type SubjectTable } from '../../core/presentation/kinds.ts';
import type { AnyResult } from '../../core/studies/kinds.ts';
import { safeFileName } from '../../core/text/file-name.ts';
import type { ExportsApi } from './contract.ts';
import { withMatchedPoint } from '../../core/wealth/result/matched.ts';
import type { Comparison } from '../../core/wealth/result/schema.ts';
import type { TaskContext, Tasks } from '../task-context.ts';

function renamed<Solved extends AnyResult>(result: Solved, name: string): Solved {
  return { ...result, scenario: { ...result.scenario, name } };
}

/** With the rivals that the window shows. An income result holds all of its own already. */
const COMPLETED: SubjectTable<[number, TaskContext], Promise<AnySubject>> = {
  async wealth(subject, runId, { project, signal }) {
    const { risk, point } = subject.selection;
    const match = (): Promise<Comparison[]> =>
      project.match({ runId, selection: { risk, point } }, { signal });
    return { ...subject, result: await withMatchedPoint(subject.result, subject.selection, match) };
  },
  income: async (subject) => subject,
};

export const exportsTasks: Tasks<ExportsApi> = {
  async exportRun(request, context) {
    const { format, runId, selection, reason, name, settings, affordQuestion, stress, compared } = request;
    const { bytesOf, exportFile } = await import('./exports.ts');
    const { result: stored } = await context.project.loadAnyRun({ runId });
    const asked = {
      result: renamed(stored, name),
      selection,
      reason,
      affordQuestion,
      stress,
      compared,
    } as AnySubject;
    let subject = await bySubject(COMPLETED, asked, runId, context);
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
