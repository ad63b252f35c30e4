<script setup lang="ts">
import { computed, onMounted, watchEffect } from 'vue';
import AssignClientDialog from '../clients/AssignClientDialog.vue';
import AssumptionsDialog from '../clients/AssumptionsDialog.vue';
import { useAssumptionsStore } from '../clients/assumptions-store.ts';
import AppButton from '../controls/AppButton.vue';
import AppDialog from '../controls/AppDialog.vue';
import { scenarioName } from '../plan/names.ts';
import ReviewDialogs from '../review/ReviewDialogs.vue';
import { useClientsStore } from '../stores/clients.ts';
import { useLayoutStore } from '../stores/layout.ts';
import { useProjectStore } from '../stores/project.ts';
import { useRunStore } from '../stores/run.ts';
import { useScenariosStore } from '../stores/scenarios.ts';
import { useSessionStore } from '../stores/session.ts';
import AppSidebar from './AppSidebar.vue';
import { screensFor } from './kinds.ts';
import NoticeList from './NoticeList.vue';
import { PAGES } from './pages.ts';
import PlanPane from './PlanPane.vue';
import ProjectDialog from './ProjectDialog.vue';
import QuestionChoices from './QuestionChoices.vue';
import RunBar from './RunBar.vue';
import RunNotes from './RunNotes.vue';
import ShortcutsDialog from './ShortcutsDialog.vue';
import TopBar from './TopBar.vue';
import { listenToWindow } from './window-events.ts';

const session = useSessionStore();
const project = useProjectStore();
const scenarios = useScenariosStore();
const clients = useClientsStore();
const assumptions = useAssumptionsStore();
const runs = useRunStore();
const layout = useLayoutStore();

/** Of the result on show, which may be from earlier inputs; else of the one being solved. */
const screens = computed(() => screensFor(runs.run?.input ?? scenarios.input));
const whyEmpty = computed(() => {
  if (project.readOnly) return 'This plan has no stored result. Save a copy of the project to solve it.';
  return scenarios.problems.length > 0
    ? 'Results appear once the plan is mended.'
    : 'This plan has not been solved yet.';
});

listenToWindow();
onMounted(session.start);
watchEffect(() => (document.title = project.project ? `${project.project.name} – Glidemap` : 'Glidemap'));
</script>

<template>
  <div class="shell">
    <TopBar v-if="project.project" />
    <p v-if="session.outage" class="callout danger banner" role="alert">{{ session.outage }}</p>
    <p v-else-if="project.readOnly" class="callout warning banner row">
      <span class="spacer">
        This project is read-only. Its results can be explored; to edit or solve, work on a copy.
      </span>
      <AppButton @click="session.choose('copy')">Save a copy…</AppButton>
    </p>
    <div v-if="project.project" :key="project.project.path" class="panes">
      <AppSidebar
        v-if="layout.showsSidebar"
        :class="{ drawer: layout.isNarrow }"
        @keydown.esc="layout.isDrawerOpen = false"
      />
      <main v-if="layout.page" data-pane="page" @pointerdown="layout.isDrawerOpen = false">
        <component :is="PAGES[layout.page]" />
      </main>
      <main
        v-else-if="scenarios.input"
        @focusin="layout.isDrawerOpen = false"
        @pointerdown="layout.isDrawerOpen = false"
      >
        <h1 class="visually-hidden">{{ scenarioName(scenarios.input) }}</h1>
        <PlanPane v-show="layout.showsEditor" />
        <section class="results-column" aria-label="Results" data-pane="results">
          <RunBar />
          <RunNotes />
          <div v-if="runs.run || !runs.isIdle" class="results">
            <component :is="screens.results" />
          </div>
          <p v-else class="empty muted">
            {{ whyEmpty }}
          </p>
        </section>
      </main>
      <main v-else class="empty">
        <h1>What would you like to know?</h1>
        <QuestionChoices class="first-question" />
      </main>
    </div>
    <ProjectDialog v-if="session.choosing" :purpose="session.choosing" />
    <AppDialog
      v-model:open="layout.asksQuestion"
      title="What would you like to know?"
      :width="560"
      @update:open="layout.newScenarioClientId = undefined"
    >
      <QuestionChoices />
    </AppDialog>
    <AssignClientDialog v-if="clients.assigningId" :scenario-id="clients.assigningId" />
    <AssumptionsDialog v-if="assumptions.editing" :editing="assumptions.editing" />
    <ShortcutsDialog />
    <ReviewDialogs />
    <NoticeList />
  </div>
</template>

<style scoped>
.shell {
  display: flex;
  flex-direction: column;
  height: 100%;
}

.shell > * {
  flex: none;
}

.banner {
  border-radius: 0;
}

.shell > .panes,
main {
  position: relative;
  display: flex;
  flex: 1;
  min-width: 0;
  min-height: 0;
}

.drawer {
  position: absolute;
  z-index: 10;
  inset: 0 auto 0 0;
  box-shadow: var(--shadow);
}

.results-column {
  display: flex;
  flex: 1;
  flex-direction: column;
  min-width: 640px;
}

.results {
  position: relative;
  flex: 1;
  min-height: 0;
  container: results / inline-size;
}

.empty {
  display: flex;
  flex: 1;
  flex-direction: column;
  align-items: center;
  justify-content: center;
  gap: var(--space-3);
}

.empty h1 {
  font-size: var(--text-figure);
}

.first-question {
  width: 520px;
}
</style>
