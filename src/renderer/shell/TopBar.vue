<script setup lang="ts">
import {
  BookUser,
  Building2,
  Check,
  ChevronDown,
  Copy,
  FilePlus,
  FolderOpen,
  Keyboard,
  Monitor,
  Moon,
  PanelLeft,
  Redo2,
  SlidersHorizontal,
  Sun,
  Undo2,
  User,
} from '@lucide/vue';
import { computed, type Component } from 'vue';
import AppButton from '../controls/AppButton.vue';
import AppMenu from '../controls/AppMenu.vue';
import type { MenuAction, MenuEntry } from '../controls/menu-entry.ts';
import ExportMenu from '../export/ExportMenu.vue';
import ReviewButton from '../review/ReviewButton.vue';
import { useSchemesStore } from '../scheme/schemes-store.ts';
import { useClientsStore } from '../stores/clients.ts';
import { useLayoutStore } from '../stores/layout.ts';
import { useProjectStore } from '../stores/project.ts';
import { useSavingStore } from '../stores/saving.ts';
import { useScenariosStore } from '../stores/scenarios.ts';
import { useSessionStore } from '../stores/session.ts';
import { useThemeStore } from '../stores/theme.ts';
import { runCommand, type CommandName } from './commands.ts';
import { keysOf } from './shortcuts.ts';

const THEMES = [
  { value: 'light', label: 'Light', icon: Sun },
  { value: 'dark', label: 'Dark', icon: Moon },
  { value: 'system', label: 'As the system', icon: Monitor },
] as const;

const clients = useClientsStore();
const layout = useLayoutStore();
const project = useProjectStore();
const saving = useSavingStore();
const scenarios = useScenariosStore();
const session = useSessionStore();
const theme = useThemeStore();

/** A review is of the current scenario, which on a client's page must be theirs. */
const offersReview = computed(
  () => !layout.page || (layout.page === 'client' && scenarios.current?.clientId === layout.clientId),
);

const canReverse = (direction: 'undo' | 'redo', inScenario: boolean): boolean =>
  layout.page === 'scheme' ? useSchemesStore().canReverse(direction) : inScenario && !layout.page;

function entry(label: string, icon: Component, command: CommandName): MenuAction {
  return { label, icon, detail: keysOf(command), run: () => runCommand(command) };
}

const projectEntries = computed<MenuEntry[]>(() => [
  entry('New project…', FilePlus, 'new-project'),
  entry('Open…', FolderOpen, 'open-project'),
  entry('Save a copy…', Copy, 'save-copy'),
  'separator',
  entry('Book and assumptions', BookUser, 'show-book'),
  entry('The firm’s details…', Building2, 'edit-firm'),
  ...(session.recent.length > 0 ? (['separator', { heading: 'Recent' }] as const) : []),
  ...session.recent.map(({ name, path }) => ({
    label: name,
    detail: path.split(/[\\/]/).at(-2),
    run: () => session.openProject(path),
  })),
]);
const themeEntries = computed<MenuEntry[]>(() =>
  THEMES.map(({ value, label, icon }) => ({
    label,
    icon,
    detail: theme.preference === value ? 'In use' : undefined,
    run: () => (theme.preference = value),
  })),
);
</script>

<template>
  <header class="top-bar row" data-pane="bar">
    <img src="./logo.svg?no-inline" alt="Glidemap" width="22" height="22" />
    <AppMenu :entries="projectEntries" @open="session.listRecent">
      <AppButton class="project" variant="quiet" :title="project.project?.path">
        <span class="visually-hidden">Project:</span>
        <span class="truncate">{{ project.project?.name }}</span>
        <ChevronDown aria-hidden="true" />
      </AppButton>
    </AppMenu>
    <AppButton
      v-if="clients.current && !layout.page"
      class="client"
      variant="quiet"
      :icon="User"
      title="Show this client’s reviews"
      @click="clients.show(clients.current.id)"
    >
      <span class="visually-hidden">Client:</span>
      <bdi class="truncate">{{ clients.current.name }}</bdi>
    </AppButton>
    <span v-if="project.readOnly" class="badge warning">Read-only</span>
    <template v-else-if="saving.status === 'failed'">
      <span class="badge danger">Not saved</span>
      <AppButton @click="saving.flush()">Try again</AppButton>
    </template>
    <span v-else :class="['saved hint', saving.status]">
      <Check aria-hidden="true" />{{ saving.status === 'saving' ? 'Saving' : 'Saved' }}
    </span>
    <span class="spacer" />
    <div class="tools">
      <AppButton
        variant="quiet"
        :icon="Undo2"
        label="Undo"
        :disabled="!canReverse('undo', scenarios.canUndo)"
        @click="runCommand('undo')"
      />
      <AppButton
        variant="quiet"
        :icon="Redo2"
        label="Redo"
        :disabled="!canReverse('redo', scenarios.canRedo)"
        @click="runCommand('redo')"
      />
    </div>
    <div class="tools">
      <AppButton
        variant="quiet"
        :icon="PanelLeft"
        :aria-pressed="layout.showsSidebar"
        @click="runCommand('toggle-sidebar')"
      >
        Scenarios
      </AppButton>
      <AppButton
        variant="quiet"
        :icon="SlidersHorizontal"
        :aria-pressed="layout.showsEditor && (!layout.page || layout.page === 'scheme')"
        @click="runCommand('toggle-editor')"
      >
        Plan
      </AppButton>
    </div>
    <div :class="['tools', { last: layout.page && !offersReview }]">
      <AppMenu :entries="themeEntries" align="end">
        <AppButton variant="quiet" :icon="theme.theme === 'dark' ? Moon : Sun" label="Theme" />
      </AppMenu>
      <AppButton
        variant="quiet"
        :icon="Keyboard"
        label="Keyboard shortcuts"
        @click="runCommand('show-shortcuts')"
      />
    </div>
    <ReviewButton v-if="offersReview" />
    <span v-show="!layout.page"><ExportMenu /></span>
  </header>
</template>

<style scoped>
.top-bar {
  height: var(--bar-height);
  padding: 0 var(--space-4) 0 var(--space-3);
  border-bottom: 1px solid var(--border);
  background: var(--surface);
}

.top-bar .project {
  max-width: 320px;
  padding: 0 6px;
  color: var(--text);
  font-weight: 600;
}

.saved {
  display: flex;
  align-items: center;
  gap: 3px;
}

.saving svg {
  visibility: hidden;
}

.tools.last {
  padding-right: 0;
  border-right: 0;
}

.top-bar .client {
  flex: 0 1 auto;
  min-width: 0;
  max-width: 240px;
  padding: 0 6px;
}

.tools {
  display: flex;
  gap: 2px;
  padding-right: var(--space-2);
  border-right: 1px solid var(--border);
}

.tools [aria-pressed='true'] {
  background: var(--hover);
  color: var(--text);
}
</style>
