import type { Handlers } from '../../core/rpc/calls.ts';
import type { ProjectsApi } from '../contract/projects.ts';
import { listFolder, typedPath } from './folders.ts';
import type { Workspace } from './workspace.ts';

export function projectHandlers(workspace: Workspace): Handlers<ProjectsApi> {
  return {
    startup: () => ({
      project: workspace.file.describe(),
      preferences: workspace.user.read().preferences,
      notice: workspace.takeNotice(),
    }),
    currentProject: () => workspace.file.describe(),
    async newProject(destination) {
      await workspace.create(destination);
      return workspace.file.describe();
    },
    async openProject({ path }) {
      await workspace.open(typedPath(path));
      return workspace.file.describe();
    },
    recentProjects: () => workspace.recent(),
    saveCopy: (destination) => workspace.saveCopy(destination),
    listFolder: ({ path }) => listFolder(path === undefined ? workspace.folder : typedPath(path)),

    createScenario: ({ input, ...place }) => workspace.file.scenarios.create(input, place),
    saveScenario: (record) => workspace.file.scenarios.save(record),
    deleteScenario: ({ id }) => workspace.file.scenarios.delete(id),
    restoreScenario: ({ id }) => workspace.file.scenarios.restore(id),
    eraseScenarios: ({ ids }) => workspace.file.scenarios.erase(ids),

    listHistories: () => workspace.file.histories.list(),
    addHistory: ({ history }) => workspace.file.histories.add(history),
    removeHistory: ({ id }) => workspace.file.histories.remove(id),

    saveSetting: ({ key, value }) => workspace.file.settings.save(key, value),
    savePreference: ({ key, value }) => workspace.user.savePreference(key, value),
  };
}
