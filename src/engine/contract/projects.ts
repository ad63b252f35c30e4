import type { History } from '../../core/model/history/history.ts';
import type { ScenarioInput } from '../../core/model/scenario/schema.ts';
import type { AssumptionSet, Client } from './clients.ts';

export interface ScenarioRecord {
  /** Unique across projects. */
  id: string;
  /** As written, and never validated, so that a half-made edit survives. It is stored as JSON. */
  input: ScenarioInput;
  clientId?: string;
  /** The set that it follows. `input` holds its own copy of the assumptions, as they were last accepted. */
  assumptionSetId?: string;
}

export interface NewScenario extends Omit<ScenarioRecord, 'id'> {
  /** The scenario that it follows in the sidebar. The default is the last. */
  afterId?: string;
}

export interface DeletedScenario {
  id: string;
  name?: string;
  /** ISO 8601, in UTC. */
  deletedAt: string;
  runCount: number;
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
  /** Latest first. */
  deletedScenarios: DeletedScenario[];
  clients: Client[];
  assumptionSets: AssumptionSet[];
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

  createScenario(request: NewScenario): ScenarioRecord;
  /** Saves its input and the set that it follows. */
  saveScenario(record: ScenarioRecord): void;
  /** It stays in the project, with its runs and settings, until it is erased. */
  deleteScenario(request: { id: string }): DeletedScenario;
  /** Puts a deleted scenario back in its place. */
  restoreScenario(request: { id: string }): void;
  /** Removes deleted scenarios from the file for good. */
  eraseScenarios(request: { ids: string[] }): void;

  /** Imported histories belong to the project. Oldest first. */
  listHistories(): HistoryRecord[];
  /** One that the project already holds is not added again. */
  addHistory(request: { history: History }): HistoryRecord;
  removeHistory(request: { id: number }): void;

  /** Leaving out the value removes the entry. A setting keyed "NAME:ID" is erased with scenario ID. */
  saveSetting(request: { key: string; value?: unknown }): void;
  savePreference(request: { key: string; value?: unknown }): void;
}
