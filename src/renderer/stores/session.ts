import { defineStore } from 'pinia';
import { ref, shallowRef } from 'vue';
import type { Destination, Project, RecentProject } from '../../engine/contract/projects.ts';
import type { ServiceEvent } from '../../engine/service/contract.ts';
import { desktop } from '../transport/desktop.ts';
import { onServiceEvent, service } from '../transport/service.ts';
import { useNoticesStore } from './notices.ts';
import { useProjectStore } from './project.ts';
import { useRunStore } from './run.ts';
import { useSavingStore } from './saving.ts';
import { useSolvingStore } from './solving.ts';

export type ProjectPurpose = 'new' | 'open' | 'copy';

/** Opens projects, and follows what the engine reports about the open one. */
export const useSessionStore = defineStore('session', () => {
  const current = useProjectStore();
  const saving = useSavingStore();
  const solver = useSolvingStore();
  const runs = useRunStore();
  const notices = useNoticesStore();

  const recent = shallowRef<RecentProject[]>([]);
  /** Why the engine cannot be reached. */
  const outage = ref<string>();
  /** What the browser's own file dialog is open for. */
  const choosing = ref<ProjectPurpose>();

  async function listRecent(): Promise<void> {
    recent.value = await service.recentProjects();
  }

  function adopt(project: Project): void {
    // A copy has the same scenario ids as its original, so nothing may carry over.
    if (project.path !== current.project?.path) {
      solver.cancelAll();
      notices.withdrawActions();
      current.project = undefined;
    }
    current.project = project;
  }

  async function start(): Promise<void> {
    const { project, preferences, notice } = await service.startup();
    current.preferences = preferences;
    adopt(project);
    if (notice) notices.show({ text: notice, tone: 'warning' });
  }

  async function switchTo(open: () => Promise<Project>): Promise<void> {
    if (!(await saving.flush())) {
      throw new Error('This project has changes that could not be saved. Save a copy first, to keep them.');
    }
    const project = await open();
    // The menu would otherwise open on the old order, which then changes under the pointer.
    recent.value = [];
    adopt(project);
  }

  async function saveCopy(destination: Destination): Promise<void> {
    const isWhole = await saving.flush();
    const path = await service.saveCopy(destination);
    const action = { label: 'Open it', run: () => openProject(path) };
    if (isWhole && !current.readOnly) return notices.show({ text: `Saved a copy as ${path}.`, action });
    // The original takes no more changes, so the work goes on in the copy, and any unsaved edits go there too.
    adopt(await service.openProject({ path }));
    if (await saving.flush()) notices.show({ text: `Everything is saved in ${path}, which is now open.` });
  }

  const openProject = (path: string): Promise<void> => switchTo(() => service.openProject({ path }));
  const newProject = (destination: Destination): Promise<void> =>
    switchTo(() => service.newProject(destination));

  function suggestedName(purpose: ProjectPurpose): string {
    return purpose === 'copy' ? `${current.project?.name} copy` : 'New project';
  }

  async function choose(purpose: ProjectPurpose): Promise<void> {
    if (!desktop) {
      choosing.value = purpose;
      return;
    }
    const path = await desktop.chooseProject({ purpose, suggestedName: suggestedName(purpose) });
    if (path === undefined) return;
    if (purpose === 'open') await openProject(path);
    else await (purpose === 'new' ? newProject : saveCopy)({ path, replace: true });
  }

  async function follow(event: ServiceEvent): Promise<void> {
    if (event.kind === 'solver-restarted') return notices.show({ text: event.message, tone: 'warning' });
    outage.value = event.kind === 'connection-lost' ? event.message : undefined;
    if (outage.value) return;
    if (!current.project) return start();
    await saving.flush();
    adopt(await service.currentProject());
    await runs.listRuns();
  }
  onServiceEvent((event) => follow(event).catch(notices.showError));

  return {
    recent,
    outage,
    choosing,
    start,
    listRecent,
    choose,
    suggestedName,
    openProject,
    newProject,
    saveCopy,
  };
});
