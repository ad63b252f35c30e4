import type { Handlers } from '../../core/rpc/calls.ts';
import type { ClientsApi } from '../contract/clients.ts';
import type { Workspace } from './workspace.ts';

export function clientHandlers(workspace: Workspace): Handlers<ClientsApi> {
  return {
    assignClient: ({ scenarioId, name }) => workspace.file.clients.assign(scenarioId, name),
    renameClient: ({ id, name }) => workspace.file.clients.rename(id, name),
    chooseMainScenario: ({ scenarioId }) => workspace.file.clients.chooseMain(scenarioId),
    eraseClient: ({ id }) => workspace.file.clients.erase(id),

    saveReview: (review) => workspace.file.reviews.add(review),
    listReviews: (of) => workspace.file.reviews.list(of),
    loadReview: ({ id }) => workspace.file.reviews.load(id),
    eraseReview: ({ id }) => workspace.file.reviews.erase(id),

    saveAssumptionSet: ({ id, assumptions }) => workspace.file.assumptionSets.save(assumptions, id),
    eraseAssumptionSet: ({ id }) => workspace.file.assumptionSets.erase(id),
    followAssumptionSet: ({ id, scenarioIds }) => workspace.file.assumptionSets.follow(id, scenarioIds),
  };
}
