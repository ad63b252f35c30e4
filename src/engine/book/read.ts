import { createHash } from 'node:crypto';
import { groupBy } from '../../core/group-by.ts';
import {
  hasAssumptions,
  withAssumptions,
  type Assumptions,
} from '../../core/model/assumptions/assumptions.ts';
import type { ScenarioInput } from '../../core/model/scenario/schema.ts';
import type { BookEntry, BookFigure } from '../../core/studies/book/entry.ts';
import { aimOfBookmark } from '../../core/studies/choice/bookmark.ts';
import { canonicalJson } from '../../core/text/canonical-json.ts';
import { compareNames } from '../../core/text/same-name.ts';
import { VERSION } from '../../core/version.ts';
import type { ScenarioRecord } from '../contract/projects.ts';
import type { ScenarioFigures, StoredFigure } from '../project/figure-store.ts';
import type { ProjectFile } from '../project/project-file.ts';

/** A plan, and its figure if that is known. */
export interface BookPlan {
  input: ScenarioInput;
  digest: string;
  figure?: StoredFigure;
}

/** An entry of the book, with what solving and accepting it need. */
export interface BookRow {
  entry: BookEntry;
  /** The main one first. */
  scenarios: ScenarioRecord[];
  present?: BookPlan;
  /** Under assumptions that it does not have yet. */
  proposed?: BookPlan;
}

/** The assumptions that a scenario should have, if it follows any. */
export type Following = (scenario: ScenarioRecord) => Assumptions | undefined;

/**
 * Each scenario follows its set. `trial` stands in for the set of its name. Where nobody follows a set of that
 * name, it is for everyone.
 */
export function followingIn(file: ProjectFile, trial?: Assumptions): Following {
  const sets = new Map(file.assumptionSets.list().map(({ id, assumptions }) => [id, assumptions]));
  if (trial) {
    const id = file.assumptionSets.named(trial.name)?.id;
    const isFollowed = id && file.scenarios.list().some(({ assumptionSetId }) => assumptionSetId === id);
    if (!isFollowed) return () => trial;
    sets.set(id, trial);
  }
  return ({ assumptionSetId }) => sets.get(assumptionSetId ?? '');
}

/** A figure is kept under the digest of its plan, so that any edit but of the name or notes puts it out of use. */
function planOf(input: ScenarioInput, figures: ScenarioFigures = {}): BookPlan {
  const text = canonicalJson([VERSION, { ...input, name: undefined, notes: undefined }]);
  const digest = createHash('sha256').update(text).digest('base64');
  return { input, digest, figure: figures[digest] };
}

const shownFigure = ({ figure }: BookPlan): BookFigure => ({
  headline: figure?.headline,
  likelyPot: figure?.likelyPot,
  failure: figure?.failure,
});

/** Every client, and every scenario that has none, by name. */
export function readBook(file: ProjectFile, trial?: Assumptions): BookRow[] {
  return file.read(() => {
    const following = followingIn(file, trial);
    const settings = file.settings.all();
    const figures = file.figures.all();
    const earlier = file.figures.earlierHeadlines();
    const lastReviews = file.reviews.latestDates();

    function rowOf(name: string, scenarios: ScenarioRecord[], clientId?: string): BookRow {
      const entry: BookEntry = { name, clientId, lastReview: lastReviews.get(clientId ?? '') };
      if (scenarios.length === 0) return { entry, scenarios };
      const [main] = scenarios;
      const { id } = main;
      // An older project keeps the choice of a policy in its settings.
      const input = {
        ...main.input,
        aim: main.input.aim ?? aimOfBookmark(settings[`point:${id}`] as Parameters<typeof aimOfBookmark>[0]),
      };
      const assumptions = following(main);
      const present = planOf(input, figures.get(id));
      const proposed =
        assumptions && !hasAssumptions(input, assumptions)
          ? planOf(withAssumptions(input, assumptions), figures.get(id))
          : undefined;
      Object.assign(entry, {
        ...shownFigure(present),
        scenarioId: id,
        currency: input.currency,
        earlier: earlier.get(id),
        assumptions: assumptions?.name,
        proposal: proposed && shownFigure(proposed),
      } satisfies Partial<BookEntry>);
      return { entry, scenarios, present, proposed };
    }

    const byClient = groupBy(file.scenarios.list(), ({ clientId }) => clientId);
    const ofClients = file.clients.list().map(({ id, name, mainScenarioId }) => {
      const isMain = (scenario: ScenarioRecord): number => Number(scenario.id === mainScenarioId);
      return rowOf(name, byClient.get(id)?.sort((a, b) => isMain(b) - isMain(a)) ?? [], id);
    });
    const alone = (byClient.get(undefined) ?? []).map((scenario) =>
      rowOf(scenario.input.name?.trim() || 'Untitled plan', [scenario]),
    );
    return [...ofClients, ...alone].sort((a, b) => compareNames(a.entry.name, b.entry.name));
  });
}
