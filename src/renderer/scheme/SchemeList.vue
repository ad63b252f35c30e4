<script setup lang="ts">
import { FileJson, Plus, Trash2 } from '@lucide/vue';
import { shallowRef } from 'vue';
import { countMembers } from '../../core/presentation/scheme/words.ts';
import type { SchemeRecord } from '../../engine/contract/schemes.ts';
import AppButton from '../controls/AppButton.vue';
import AppDialog from '../controls/AppDialog.vue';
import type { MenuEntry } from '../controls/menu-entry.ts';
import { useLayoutStore } from '../stores/layout.ts';
import { useNoticesStore } from '../stores/notices.ts';
import { useProjectStore } from '../stores/project.ts';
import { newScheme, schemeName } from './edits.ts';
import { saveSchemeFile } from './scheme-files.ts';
import { useSchemesStore } from './schemes-store.ts';

const schemes = useSchemesStore();
const layout = useLayoutStore();
const project = useProjectStore();
const notices = useNoticesStore();
const deleting = shallowRef<SchemeRecord>();

/** For the sidebar's own row, which the slot draws. */
function rowOf(record: SchemeRecord): {
  isCurrent: boolean;
  name: string;
  actions: MenuEntry[];
  onClick(): void;
} {
  return {
    isCurrent: layout.page === 'scheme' && schemes.current?.id === record.id,
    name: schemeName(record.input),
    onClick: () => schemes.show(record.id),
    actions: [
      {
        label: 'Export the scenario',
        icon: FileJson,
        run: () => saveSchemeFile(record).catch(notices.showError),
      },
      { label: 'Delete…', icon: Trash2, disabled: project.readOnly, run: () => (deleting.value = record) },
    ],
  };
}

function remove({ id }: SchemeRecord): void {
  deleting.value = undefined;
  schemes.remove(id).catch(notices.showError);
}
</script>

<template>
  <section aria-label="Schemes">
    <div class="heading">
      <h2 class="hint">Schemes</h2>
      <AppButton
        variant="quiet"
        :icon="Plus"
        label="New scheme"
        :disabled="project.readOnly"
        @click="schemes.create(newScheme()).catch(notices.showError)"
      />
    </div>
    <ul v-if="schemes.records.length > 0">
      <slot v-for="record in schemes.records" :key="record.id" :row="rowOf(record)" />
    </ul>
    <AppDialog
      v-if="deleting"
      open
      :title="`Delete “${schemeName(deleting.input)}”?`"
      @update:open="deleting = undefined"
    >
      <p>
        {{
          deleting.source
            ? `The scheme and its ${countMembers(deleting.source.members)} are`
            : 'The scheme is'
        }}
        erased from the project. This cannot be undone.
      </p>
      <template #footer>
        <AppButton @click="deleting = undefined">Cancel</AppButton>
        <AppButton variant="primary" @click="remove(deleting)">Delete</AppButton>
      </template>
    </AppDialog>
  </section>
</template>

<style scoped>
.heading {
  display: flex;
  align-items: center;
  justify-content: space-between;
  height: 32px;
  margin-top: var(--space-4);
  padding-left: var(--space-2);
}

ul {
  max-height: 25vh;
  overflow-y: auto;
}
</style>
