import { existsSync, realpathSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { InputError } from '../../core/input-error.ts';
import { cancellation, toFailure } from '../../core/rpc/failure.ts';
import { example } from '../../core/model/scenario/examples.ts';
import { makeFolder } from '../files/write.ts';
import { newProjectBytes, placeProject, replaceProject } from '../project/create.ts';
import { EXTENSION, projectName } from '../files/project-names.ts';
import { ProjectFile } from '../project/project-file.ts';
import type { Destination, RecentProject } from '../contract/projects.ts';
import { documentsFolder, resolveDestination } from './folders.ts';
import { RunKeeper } from './run-keeper.ts';
import { UserState } from './user-state.ts';

/** A new project starts with the first of these, and the sample project with both. */
const SAMPLE_PLAN = 'late-career';
const SAMPLE_INCOME_PLAN = 'retiring-now';

export interface WorkspaceOptions {
  userFolder: string;
  /** To open, or to make with the sample plan. The default is the last one used, or else the sample project. */
  project?: string;
  /** Whether to start with another project and a notice, and not throw, when that one cannot be opened. */
  fallBack?: boolean;
  onOpened?: (workspace: Workspace) => void;
}

/** The sample project, or a fresh one beside it where it cannot be opened. */
async function openSample(folder: string): Promise<ProjectFile> {
  await makeFolder(folder);
  for (let number = 1; ; number++) {
    const path = join(folder, `Sample${number > 1 ? ` ${number}` : ''}${EXTENSION}`);
    const existed = existsSync(path);
    try {
      return await ProjectFile.openOrCreate(path, [example(SAMPLE_PLAN), example(SAMPLE_INCOME_PLAN)]);
    } catch (error) {
      if (!existed) throw error;
    }
  }
}

async function openFirst(
  { userFolder, project, fallBack }: WorkspaceOptions,
  last: string | undefined,
): Promise<{ file: ProjectFile; notice?: string }> {
  let notice: string | undefined;
  try {
    if (project !== undefined)
      return { file: await ProjectFile.openOrCreate(project, [example(SAMPLE_PLAN)]) };
    if (last !== undefined) return { file: new ProjectFile(last) };
  } catch (error) {
    if (project !== undefined && !fallBack) throw error;
    notice = toFailure(error).message;
  }
  return { file: await openSample(userFolder), notice };
}

/** Which project is open. There is always one. */
export class Workspace {
  readonly user: UserState;
  readonly #options: WorkspaceOptions;
  #file: ProjectFile;
  #runs: RunKeeper;
  #notice: string | undefined;
  #lifetime = new AbortController();

  private constructor(options: WorkspaceOptions, user: UserState, file: ProjectFile, notice?: string) {
    this.#options = options;
    this.user = user;
    this.#file = file;
    this.#runs = new RunKeeper(file);
    this.#notice = notice;
  }

  static async start(options: WorkspaceOptions): Promise<Workspace> {
    const user = new UserState(options.userFolder);
    const { file, notice } = await openFirst(options, user.read().recent[0]);
    const workspace = new Workspace(options, user, file, notice);
    await workspace.#announce();
    return workspace;
  }

  get file(): ProjectFile {
    return this.#file;
  }

  get runs(): RunKeeper {
    return this.#runs;
  }

  /** Aborts when the project that is open now closes. */
  get whileOpen(): AbortSignal {
    return this.#lifetime.signal;
  }

  /** Where a dialog should start. */
  get folder(): string {
    const folder = dirname(this.#file.path);
    return folder === this.#options.userFolder ? documentsFolder() : folder;
  }

  /** It is given once. */
  takeNotice(): string | undefined {
    const notice = this.#notice;
    this.#notice = undefined;
    return notice;
  }

  recent(): RecentProject[] {
    const paths = this.user.read().recent.filter((path) => path !== this.#file.path && existsSync(path));
    return paths.map((path) => ({ path, name: projectName(path) }));
  }

  async open(path: string): Promise<void> {
    const file = new ProjectFile(path);
    this.#closeFile();
    this.#file = file;
    this.#runs = new RunKeeper(file);
    this.#lifetime = new AbortController();
    await this.#announce();
  }

  async create(destination: Destination): Promise<void> {
    await this.open(await this.#put(destination, newProjectBytes([example(SAMPLE_PLAN)])));
  }

  async saveCopy(destination: Destination): Promise<string> {
    return this.#put(destination, await this.#runs.projectBytes());
  }

  async close(): Promise<void> {
    await this.#runs.storeUnsaved();
    this.#closeFile();
    await this.user.settled();
  }

  async #put(destination: Destination, bytes: Uint8Array): Promise<string> {
    const { path, replace } = resolveDestination(destination);
    const paths = [path, this.#file.path];
    if (paths.every(existsSync) && realpathSync.native(paths[0]) === realpathSync.native(paths[1])) {
      throw new InputError(`${path} is the project that is open. Choose another name.`);
    }
    if (replace) await replaceProject(path, bytes);
    else if (!(await placeProject(path, bytes)))
      throw new InputError(`${path} exists already. Choose another name.`);
    return path;
  }

  async #announce(): Promise<void> {
    await this.user.noteOpened(this.#file.path);
    this.#options.onOpened?.(this);
  }

  #closeFile(): void {
    this.#lifetime.abort(cancellation());
    this.#file.close();
  }
}
