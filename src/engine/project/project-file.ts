import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import type { ScenarioInput } from '../../core/model/scenario/schema.ts';
import type { Project } from '../contract/projects.ts';
import { AssumptionStore } from './assumption-store.ts';
import { ClientStore } from './client-store.ts';
import { Connection, type OpenOptions } from './connection.ts';
import { newProjectBytes, placeProject, removeLeftoverLinks } from './create.ts';
import { FigureStore } from './figure-store.ts';
import { HistoryStore } from './history-store.ts';
import { projectName } from '../files/project-names.ts';
import { ReviewStore } from './review-store.ts';
import { RunStore } from './run-store.ts';
import { ScenarioStore } from './scenario-store.ts';
import { SettingStore } from './setting-store.ts';

/** An open .glidemap file. */
export class ProjectFile extends Connection {
  readonly scenarios = new ScenarioStore(this);
  readonly runs = new RunStore(this);
  readonly clients = new ClientStore(this);
  readonly reviews = new ReviewStore(this);
  readonly assumptionSets = new AssumptionStore(this);
  readonly figures = new FigureStore(this);
  readonly histories = new HistoryStore(this);
  readonly settings = new SettingStore(this);

  constructor(path: string, options?: OpenOptions) {
    super(resolve(path), options);
    try {
      this.describe();
    } catch (error) {
      this.close();
      throw error;
    }
    removeLeftoverLinks(this.path);
  }

  /** Where there is no file yet, makes one with these scenarios. */
  static async openOrCreate(path: string, scenarios: ScenarioInput[] = []): Promise<ProjectFile> {
    if (!existsSync(path)) await placeProject(resolve(path), newProjectBytes(scenarios));
    return new ProjectFile(path);
  }

  describe(): Project {
    const { path, readOnly } = this;
    return {
      path,
      name: projectName(path),
      readOnly,
      scenarios: this.scenarios.list(),
      deletedScenarios: this.scenarios.listDeleted(),
      clients: this.clients.list(),
      assumptionSets: this.assumptionSets.list(),
      settings: this.settings.all(),
    };
  }

  /** The whole file as of now. */
  bytes(): Uint8Array {
    return this.read((database) => {
      this.checkLength();
      return database.serialize();
    });
  }
}
