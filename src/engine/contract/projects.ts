import type { History } from '../../core/model/history/history.ts';
import type { ScenarioInput } from '../../core/model/scenario/schema.ts';

export interface ScenarioRecord {
  /** Unique across projects. */
  id: string;
  /** As written, and never validated, so that a half-made edit survives. It is stored as JSON. */
  input: ScenarioInput;
}

export interface HistoryRecord {
  id: number;
  history: History;
}

/** Small JSON values by name. */
export type Settings = Record<string, unknown>;

export interface Project {
  path: string;
  /** The file's name without its extension. */
  name: string;
  /** Such a project can be read and copied. Every change to it is refused. */
  readOnly: boolean;
  /** In the order of the sidebar. */
  scenarios: ScenarioRecord[];
  /** What the window remembers about this project, such as the selected scenario. */
  settings: Settings;
}

export interface Startup {
  project: Project;
  /** What the window remembers for this user, such as the theme. */
  preferences: Settings;
  /** Why the project that was asked for, or the last one, is not the one that is open. */
  notice?: string;
}

export interface RecentProject {
  path: string;
  name: string;
}

export interface Folder {
  path: string;
  /** Missing at the root. */
  parent?: string;
  /** Folders first, then projects, each by name. */
  entries: { name: string; path: string; kind: 'folder' | 'project' }[];
}

/** A path, or a name within a folder. The extension is added where it is missing. */
export type Destination = { path: string; replace?: boolean } | { folder: string; name: string };

/** One project is always open. When another cannot be opened, it stays so. A write that returns is on disk. */
export interface ProjectsApi {
  startup(): Startup;
  currentProject(): Project;
  /** Starts with the sample plan. */
  newProject(destination: Destination): Project;
  openProject(request: { path: string }): Project;
  /** Latest first, without the open project or files that have gone. */
  recentProjects(): RecentProject[];
  /** Returns the path of the copy. The open project stays open. */
  saveCopy(destination: Destination): string;
  /** For the browser, which has no dialog that yields a path. The default is the open project's folder. */
  listFolder(request: { path?: string }): Folder;

  /** Last in the sidebar, unless a position from 0 is given. */
  createScenario(request: { input: ScenarioInput; position?: number }): ScenarioRecord;
  saveScenario(record: ScenarioRecord): void;
  deleteScenario(request: { id: string }): void;
  /** Puts it back in its place, with its runs. Possible until the project is closed. */
  restoreScenario(request: { id: string }): ScenarioRecord;

  /** Imported histories belong to the project. Oldest first. */
  listHistories(): HistoryRecord[];
  /** One that the project already holds is not added again. */
  addHistory(request: { history: History }): HistoryRecord;
  removeHistory(request: { id: number }): void;

  /** Leaving out the value removes the entry. A setting keyed "NAME:ID" goes and comes back with scenario ID. */
  saveSetting(request: { key: string; value?: unknown }): void;
  savePreference(request: { key: string; value?: unknown }): void;
}
