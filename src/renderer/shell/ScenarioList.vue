<script setup lang="ts">
import { BookUser, Copy, FileOutput, LoaderCircle, Pencil, Plus, Trash2, User } from '@lucide/vue';
import { defaultRangeExtractor, useVirtualizer, type Range } from '@tanstack/vue-virtual';
import { computed, nextTick, ref, useTemplateRef, watch, type CSSProperties } from 'vue';
import { SIZE_LIMITS } from '../../core/size-limits.ts';
import type { MenuEntry } from '../controls/menu-entry.ts';
import { useClientsStore } from '../stores/clients.ts';
import { useLayoutStore } from '../stores/layout.ts';
import { useProjectStore } from '../stores/project.ts';
import { useScenariosStore } from '../stores/scenarios.ts';
import { useSolvingStore } from '../stores/solving.ts';
import { askForNewScenario, runCommand } from './commands.ts';
import { keysOf } from './shortcuts.ts';
import { sidebarRows, type SidebarRow } from './sidebar-rows.ts';
import SidebarItem from './SidebarItem.vue';

const ROW_HEIGHT = 31;
const INDENT = 21;

const props = defineProps<{ search: string }>();
const clients = useClientsStore();
const layout = useLayoutStore();
const project = useProjectStore();
const scenarios = useScenariosStore();
const solver = useSolvingStore();
const scroller = useTemplateRef('scroller');
const renamedId = ref<string>();
const newName = ref('');

const rows = computed(() =>
  sidebarRows({
    clients: clients.clients,
    scenariosOf: clients.scenariosOf,
    openClientId: clients.current?.id,
    search: props.search,
  }),
);
const solvingIds = computed(() => [...solver.jobs].filter(([, job]) => !job.automatic).map(([id]) => id));
const shownId = computed(() => {
  if (layout.page === 'client') return layout.clientId;
  return layout.page ? undefined : scenarios.currentId;
});
/** The row that Tab stops at. */
const activeIndex = computed(() => {
  const wanted = shownId.value ?? scenarios.currentId;
  return Math.max(
    0,
    rows.value.findIndex(({ id }) => id === wanted),
  );
});

// Only the rows in sight are drawn, and the active one, which may hold the focus.
const virtualizer = useVirtualizer(
  computed(() => {
    const active = rows.value.length > 0 ? [activeIndex.value] : [];
    return {
      count: rows.value.length,
      getScrollElement: () => scroller.value,
      estimateSize: () => ROW_HEIGHT,
      overscan: 8,
      rangeExtractor: (range: Range) =>
        [...new Set([...defaultRangeExtractor(range), ...active])].sort((a, b) => a - b),
    };
  }),
);
const drawn = computed(() =>
  virtualizer.value
    .getVirtualItems()
    .filter(({ index }) => index < rows.value.length)
    .map(({ index }) => ({ index, row: rows.value[index] })),
);

const isRenamed = ({ row }: { row: SidebarRow }): boolean => row.id === renamedId.value;
const isScrolling = computed(() => virtualizer.value.isScrolling);
/** All that a row shows besides itself. While this stays the same, scrolling draws only the rows that are new. */
const listState = computed(() => [
  shownId.value,
  activeIndex.value,
  isScrolling.value,
  clients.current,
  solvingIds.value,
  project.readOnly,
]);

function placeOf({ clientId }: SidebarRow, index: number): CSSProperties {
  return { position: 'absolute', inset: `${index * ROW_HEIGHT}px 0 auto ${clientId ? INDENT : 0}px` };
}

function scrollToActive(): void {
  // A client's scenarios follow their row, and should come into sight with it.
  const last = rows.value.findLastIndex(({ clientId }) => clientId && clientId === shownId.value);
  const box = scroller.value;
  if (!box) return;
  const bottom = (Math.max(last, activeIndex.value) + 1) * ROW_HEIGHT;
  box.scrollTop = Math.min(
    activeIndex.value * ROW_HEIGHT,
    Math.max(box.scrollTop, bottom - box.clientHeight),
  );
}
watch([shownId, () => clients.current?.id, scroller], scrollToActive, { flush: 'post' });

async function focusActive(): Promise<void> {
  await nextTick();
  const item = scroller.value?.querySelector<HTMLElement>('input, [aria-current]');
  item?.focus();
  if (item instanceof HTMLInputElement) item.select();
}

function show({ kind, id }: SidebarRow): void {
  if (kind === 'client') clients.show(id);
  else clients.showScenario(id);
}

/** As `show`, where the planner goes on working in the list. */
function moveTo(row: SidebarRow | undefined): Promise<void> {
  const { isDrawerOpen } = layout;
  if (row) show(row);
  layout.isDrawerOpen = isDrawerOpen;
  return focusActive();
}

function startRenaming(row: SidebarRow): Promise<void> {
  newName.value = row.name;
  if (!project.readOnly) renamedId.value = row.id;
  return moveTo(row);
}

async function finishRenaming({ kind, id, name }: SidebarRow, event: Event): Promise<void> {
  const typed = newName.value.trim();
  const isChanged = renamedId.value === id && typed !== '' && typed !== name;
  renamedId.value = undefined;
  if (event instanceof KeyboardEvent) void focusActive();
  if (!isChanged) return;
  if (kind === 'client') await clients.rename(id, typed);
  else if (id === scenarios.currentId) scenarios.set(['name'], typed);
}

async function remove({ kind, id }: SidebarRow): Promise<void> {
  if (kind === 'client') return;
  solver.cancel(id);
  await scenarios.remove(id);
  await focusActive();
}

function actionsFor(row: SidebarRow): MenuEntry[] {
  const { kind, id, clientId } = row;
  const disabled = project.readOnly;
  const rename = { label: 'Rename', icon: Pencil, detail: 'F2', disabled, run: () => startRenaming(row) };
  if (kind === 'client')
    return [rename, { label: 'New scenario…', icon: Plus, disabled, run: () => askForNewScenario(id) }];
  const client = clientId === undefined ? undefined : clients.current;
  const canBeMain = client !== undefined && clients.mainScenarioOf(client)?.id !== id;
  return [
    rename,
    {
      label: 'Duplicate',
      icon: Copy,
      detail: keysOf('duplicate-scenario'),
      disabled,
      run: () => scenarios.duplicate(id).then(() => (layout.page = undefined)),
    },
    {
      label: 'Export…',
      icon: FileOutput,
      detail: 'JSON',
      run: () => moveTo(row).then(() => runCommand('export-scenario')),
    },
    { label: 'Move to a client…', icon: User, disabled, run: () => (clients.assigningId = id) },
    ...(canBeMain
      ? [
          {
            label: 'Make it the main plan',
            icon: BookUser,
            disabled,
            run: () => clients.chooseMain(id).then(() => moveTo(row)),
          },
        ]
      : []),
    'separator',
    { label: 'Delete', icon: Trash2, disabled, run: () => remove(row) },
  ];
}
</script>

<template>
  <div ref="scroller" class="scroller">
    <ul aria-label="Scenarios" :style="{ height: `${rows.length * ROW_HEIGHT}px` }">
      <li v-for="{ row, index } in drawn.filter(isRenamed)" :key="row.id" :style="placeOf(row, index)">
        <input
          v-model="newName"
          class="input"
          :maxlength="SIZE_LIMITS.nameCharacters"
          aria-label="New name"
          @blur="finishRenaming(row, $event)"
          @keydown.enter.prevent="finishRenaming(row, $event)"
          @keydown.esc.stop="((renamedId = undefined), focusActive())"
        />
      </li>
      <SidebarItem
        v-for="{ row, index } in drawn.filter((item) => !isRenamed(item))"
        :key="row.id"
        v-memo="[row, index, listState]"
        :name="row.name"
        :defers-menu="isScrolling"
        :row-style="placeOf(row, index)"
        :is-current="row.id === shownId"
        :actions="actionsFor(row)"
        :tabindex="index === activeIndex ? 0 : -1"
        :aria-expanded="row.kind === 'client' ? row.id === clients.current?.id : undefined"
        @click="show(row)"
        @dblclick="startRenaming(row)"
        @keydown.f2="startRenaming(row)"
        @keydown.delete="$event.repeat || remove(row)"
        @keydown.up.prevent="moveTo(rows.at(index - 1))"
        @keydown.down.prevent="moveTo(rows.at((index + 1) % rows.length))"
      >
        <User v-if="row.kind === 'client'" class="muted" aria-hidden="true" />
        <bdi class="truncate">{{ row.name }}</bdi>
        <LoaderCircle v-if="solvingIds.includes(row.id)" class="turning" aria-hidden="true" />
      </SidebarItem>
    </ul>
    <p v-if="rows.length === 0 && search" class="hint nothing">No name has “{{ search }}” in it.</p>
  </div>
</template>

<style scoped>
.scroller {
  overflow-y: auto;
  overflow-anchor: none;
}

ul {
  position: relative;
}

.input {
  height: 30px;
}

.nothing {
  padding: var(--space-2);
  overflow-wrap: anywhere;
}

.turning {
  animation: turn 1.2s linear infinite;
}

@keyframes turn {
  to {
    rotate: 360deg;
  }
}
</style>
