import { withAssumptions, type Assumptions } from '../../core/model/assumptions/assumptions.ts';
import { checkScenario } from '../../core/model/scenario/parse.ts';
import { setEarlierHeadline } from '../project/figure-store.ts';
import type { ProjectFile } from '../project/project-file.ts';
import { updateScenario } from '../project/scenario-store.ts';
import { followingIn, readBook } from './read.ts';

/** Stores the set, in place of any of its name, and has those for whom it was tried follow it. */
function adopt(file: ProjectFile, trial: Assumptions): void {
  const following = followingIn(file, trial);
  const followers = file.scenarios.list().filter((scenario) => following(scenario) === trial);
  const { id } = file.assumptionSets.save(trial, file.assumptionSets.named(trial.name)?.id);
  file.assumptionSets.follow(
    id,
    followers.map((scenario) => scenario.id),
  );
}

/**
 * Gives the new assumptions to every client whose main scenario, as it is now, has been solved under them. The
 * client's other scenarios that follow a set take it too, if they are valid under it. It is one transaction.
 * Returns the number of clients.
 */
export function acceptBook(file: ProjectFile, trial?: Assumptions): number {
  return file.write((database) => {
    if (trial) adopt(file, trial);
    const following = followingIn(file);
    const solved = readBook(file).filter(({ entry }) => entry.proposal?.headline);
    for (const { entry, scenarios } of solved) {
      for (const scenario of scenarios) {
        const assumptions = following(scenario);
        const input = assumptions && withAssumptions(scenario.input, assumptions);
        if (input && checkScenario(input).value) updateScenario(database, { ...scenario, input });
      }
      setEarlierHeadline(
        database,
        scenarios[0].id,
        entry.headline && { ...entry.headline, likelyPot: entry.likelyPot },
      );
    }
    return solved.length;
  });
}
