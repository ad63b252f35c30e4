import { defineStore } from 'pinia';
import { computed, ref } from 'vue';
import { groupBy } from '../../core/group-by.ts';
import { compareNames } from '../../core/text/same-name.ts';
import type { Client, ListedReview, NewReview } from '../../engine/contract/clients.ts';
import type { ScenarioRecord } from '../../engine/contract/projects.ts';
import { service } from '../transport/service.ts';
import { useLayoutStore } from './layout.ts';
import { useProjectStore } from './project.ts';
import { useRunStore } from './run.ts';
import { useSavingStore } from './saving.ts';
import { useScenariosStore } from './scenarios.ts';

/** The project's clients. Each change is made by the service, and the project is then read again. */
export const useClientsStore = defineStore('clients', () => {
  const project = useProjectStore();
  const layout = useLayoutStore();
  const saving = useSavingStore();
  const scenarios = useScenariosStore();

  /** By name. */
  const clients = computed(() =>
    (project.project?.clients ?? []).toSorted((a, b) => compareNames(a.name, b.name)),
  );
  /** By the client's id. Those of no client are under `undefined`. */
  const scenariosByClient = computed(() => groupBy(scenarios.records, ({ clientId }) => clientId));
  /** The client whose page or scenario is on show. */
  const current = computed(() => {
    const shownId = layout.page === 'client' ? layout.clientId : scenarios.current?.clientId;
    return clients.value.find(({ id }) => id === shownId);
  });
  /** The scenario for which the planner is choosing a client. */
  const assigningId = ref<string>();

  function scenariosOf(clientId: string | undefined): ScenarioRecord[] {
    return scenariosByClient.value.get(clientId) ?? [];
  }

  function mainScenarioOf({ id, mainScenarioId }: Client): ScenarioRecord | undefined {
    return scenariosOf(id).find((scenario) => scenario.id === mainScenarioId) ?? scenariosOf(id).at(0);
  }

  /** Shows a client's page, with their main scenario ready behind it. */
  function show(clientId: string): void {
    const client = clients.value.find(({ id }) => id === clientId);
    const main = client && mainScenarioOf(client);
    if (main) scenarios.select(main.id);
    layout.clientId = clientId;
    layout.showPage('client');
  }

  function showScenario(id: string): void {
    scenarios.select(id);
    layout.showPage();
  }

  async function saveReview(review: NewReview): Promise<ListedReview> {
    const saved = await saving.changeProject(() => service.saveReview(review));
    const runs = useRunStore();
    await runs.listRuns();
    const run = runs.pastRuns.find(({ automatic }) => !automatic);
    if (run?.scenarioId === review.scenarioId) await runs.open(run.id);
    return saved;
  }

  return {
    clients,
    current,
    assigningId,
    show,
    showScenario,
    scenariosOf,
    mainScenarioOf,
    saveReview,
    assign: (scenarioId: string, name?: string) =>
      saving.changeProject(() => service.assignClient({ scenarioId, name })),
    rename: (id: string, name: string) => saving.changeProject(() => service.renameClient({ id, name })),
    chooseMain: (scenarioId: string) =>
      saving.changeProject(() => service.chooseMainScenario({ scenarioId })),
    erase: (id: string) => saving.changeProject(() => service.eraseClient({ id })),
    eraseReview: (id: number) => saving.changeProject(() => service.eraseReview({ id })),
  };
});
