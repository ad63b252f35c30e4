<script setup lang="ts">
import { BookUser, Plus } from '@lucide/vue';
import { computed, ref } from 'vue';
import AppButton from '../controls/AppButton.vue';
import SchemeList from '../scheme/SchemeList.vue';
import { useClientsStore } from '../stores/clients.ts';
import { useLayoutStore } from '../stores/layout.ts';
import { useProjectStore } from '../stores/project.ts';
import { useRunStore } from '../stores/run.ts';
import { useScenariosStore } from '../stores/scenarios.ts';
import { runCommand } from './commands.ts';
import DeletedScenarios from './DeletedScenarios.vue';
import PastRuns from './PastRuns.vue';
import ScenarioList from './ScenarioList.vue';
import SidebarItem from './SidebarItem.vue';

/** A shorter list is read at a glance. */
const SEARCH_FROM = 15;

const clients = useClientsStore();
const layout = useLayoutStore();
const project = useProjectStore();
const runs = useRunStore();
const scenarios = useScenariosStore();
const search = ref('');

const hasClients = computed(() => clients.clients.length > 0);
const isLong = computed(() => clients.clients.length + clients.scenariosOf(undefined).length >= SEARCH_FROM);
const offersBook = computed(() => hasClients.value || scenarios.records.length > 1 || layout.page === 'book');
</script>

<template>
  <nav class="sidebar" aria-label="Project" data-pane="sidebar">
    <div class="heading">
      <h2 class="hint">{{ hasClients ? 'Clients and scenarios' : 'Scenarios' }}</h2>
      <AppButton
        variant="quiet"
        :icon="Plus"
        label="New scenario"
        :disabled="project.readOnly"
        @click="runCommand('new-scenario')"
      />
    </div>
    <input
      v-if="isLong || search"
      v-model="search"
      class="input search"
      type="search"
      aria-label="Find a client or scenario"
      placeholder="Find"
    />
    <ScenarioList class="scenarios" :search="search" />
    <div v-if="runs.pastRuns.length > 0 && !layout.page" class="runs">
      <div class="heading later"><h2 class="hint">Runs of this scenario</h2></div>
      <PastRuns />
    </div>
    <SchemeList v-slot="{ row }">
      <SidebarItem v-bind="row"
        ><span class="truncate">{{ row.name }}</span></SidebarItem
      >
    </SchemeList>
    <div class="foot">
      <AppButton
        v-if="offersBook"
        variant="quiet"
        :icon="BookUser"
        :aria-current="layout.page === 'book' || undefined"
        @click="runCommand('show-book')"
      >
        Book
      </AppButton>
      <DeletedScenarios />
    </div>
  </nav>
</template>

<style scoped>
.sidebar {
  display: flex;
  flex: none;
  flex-direction: column;
  width: 208px;
  padding: 0 var(--space-2) var(--space-2);
  border-right: 1px solid var(--border);
  background: var(--surface-sunken);
}

.sidebar > * {
  flex: none;
}

.sidebar > .scenarios {
  flex: 0 1 auto;
  min-height: 0;
}

.heading {
  display: flex;
  align-items: center;
  justify-content: space-between;
  height: var(--bar-height);
  padding-left: var(--space-2);
}

.search {
  margin-bottom: var(--space-2);
}

.runs {
  max-height: 40%;
  overflow-y: auto;
}

.later {
  height: 32px;
  margin-top: var(--space-4);
}

.foot {
  display: grid;
  margin-top: auto;
  padding-top: var(--space-2);
}

.foot :deep(.button) {
  justify-content: start;
  padding-left: 7px;
}

.foot [aria-current] {
  background: var(--accent-soft);
  color: var(--accent);
}

.sidebar :deep(ul) {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  gap: 1px;
  margin: 0;
  padding: 0;
  list-style: none;
}
</style>
