import type { Scenario } from '../../core/model/scenario/schema.ts';
import type { BookEntry, BookFigure } from '../../core/studies/book/entry.ts';
import type { Transactions } from './connection.ts';
import type { Database } from './sqlite.ts';

export interface StoredFigure extends BookFigure {
  /** The settings that it was solved with. The plan is solved under new assumptions with the same. */
  solver?: Scenario['solver'];
}

/** By the digest of the plan that was solved. */
export type ScenarioFigures = Record<string, StoredFigure>;

export function setEarlierHeadline(
  database: Database,
  scenarioId: string,
  headline: BookEntry['earlier'],
): void {
  database
    .prepare('UPDATE scenarios SET earlier_headline = ? WHERE id = ?')
    .run(headline ? JSON.stringify(headline) : null, scenarioId);
}

/** The book's figures. All of them can be worked out again, so a read-only project holds new ones in memory. */
export class FigureStore {
  readonly #connection: Transactions;
  readonly #inMemory = new Map<string, ScenarioFigures>();

  constructor(connection: Transactions) {
    this.#connection = connection;
  }

  /** By scenario. */
  all(): Map<string, ScenarioFigures> {
    const figures = new Map<string, ScenarioFigures>();
    this.#connection.read((database) => {
      const query = database.prepare<[], { id: string; digest: string; figure: string }>(
        'SELECT scenario_id AS id, digest, figure FROM figures',
      );
      for (const { id, digest, figure } of query.all())
        figures.set(id, { ...figures.get(id), [digest]: JSON.parse(figure) });
    });
    return new Map([...figures, ...this.#inMemory]);
  }

  /** In place of the scenario's other figures. */
  keep(scenarioId: string, figures: ScenarioFigures): void {
    if (this.#connection.readOnly) return void this.#inMemory.set(scenarioId, figures);
    this.#connection.write((database) => {
      database.prepare('DELETE FROM figures WHERE scenario_id = ?').run(scenarioId);
      const insert = database.prepare('INSERT INTO figures SELECT id, ?, ? FROM scenarios WHERE id = ?');
      for (const [digest, figure] of Object.entries(figures))
        insert.run(digest, JSON.stringify(figure), scenarioId);
    });
  }

  /** By scenario: its headline before its last review or change of assumptions. */
  earlierHeadlines(): Map<string, BookEntry['earlier']> {
    const query = 'SELECT id, earlier_headline FROM scenarios WHERE earlier_headline IS NOT NULL';
    return this.#connection.read((database) => {
      const rows = database.prepare<[], [string, string]>(query).raw().all();
      return new Map(rows.map(([id, headline]) => [id, JSON.parse(headline)]));
    });
  }
}
