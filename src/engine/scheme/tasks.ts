import { buffer } from 'node:stream/consumers';
import { PROJECT_MEMBER_LIMITS } from '../../core/import/members/members.ts';
import { refuseNoMembers } from '../../core/import/members/reading.ts';
import { InputError } from '../../core/input-error.ts';
import { partOf } from '../../core/progress.ts';
import { safeFileName } from '../../core/text/file-name.ts';
import type { Tasks } from '../task-context.ts';
import type { SchemeFormat, SchemeTasksApi } from './contract.ts';

const ENDINGS: Record<SchemeFormat, string> = {
  pdf: '.pdf',
  html: '.html',
  csv: ' - outlook.csv',
  xlsx: ' - outlook.xlsx',
  rejected: ' - rejected rows.csv',
};

export const schemeTasks: Tasks<SchemeTasksApi> = {
  async previewMembers({ bytes, options }) {
    const { openMembers } = await import('./read-members.ts');
    return (await openMembers(bytes, options, PROJECT_MEMBER_LIMITS)).preview;
  },

  async importMembers({ id, file, options }, { project, signal, onProgress }) {
    const { openMembers } = await import('./read-members.ts');
    const opened = await openMembers(file.bytes, options, PROJECT_MEMBER_LIMITS);
    const read = await opened.read(partOf({ signal, onProgress }, 0, 0.7));
    refuseNoMembers(read);
    onProgress({ fraction: 0.7, activity: 'Saving the members' });
    return project.storeMembers({ id, fileName: file.name, read }, { signal });
  },

  async analyseScheme({ id, input }, context) {
    const { project, signal, onProgress } = context;
    const [{ analyseMembers }, { parseScheme }] = await Promise.all([
      import('../../core/scheme/analyse.ts'),
      import('../../core/scheme/scenario.ts'),
    ]);
    const scheme = parseScheme(input);
    const { importedAt, ...read } = await project.loadMembers({ id }, { signal });
    const analysis = await analyseMembers(
      context.solver.onPaths(context),
      scheme,
      read,
      partOf({ onProgress }, 0, 0.95),
    );
    onProgress({ fraction: 0.95, activity: 'Saving the result' });
    await project.storeSchemeAnalysis(
      { id, importedAt, summary: analysis.summary, figures: analysis.figures },
      { signal },
    );
    return analysis;
  },

  async exportScheme({ id, name, notes, format, settings = {} }, { project, signal }) {
    const { exportScheme } = await import('./exports.ts');
    const analysis = await project.loadSchemeAnalysis({ id }, { signal });
    if (!analysis) throw new InputError('This scheme has no result to export. Analyse it first.');
    const summary = { ...analysis.summary, scenario: { ...analysis.summary.scenario, name, notes } };
    const { content, warnings } = await exportScheme({ ...analysis, summary }, format, settings, { signal });
    return {
      name: safeFileName(name, ENDINGS[format]),
      bytes:
        typeof content === 'string' || content instanceof Uint8Array
          ? Buffer.from(content)
          : await buffer(content),
      warnings,
    };
  },
};
