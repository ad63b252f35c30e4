<script setup lang="ts">
import { ArrowUp, File, Folder as FolderIcon } from '@lucide/vue';
import { onMounted, ref, shallowRef, useId, useTemplateRef } from 'vue';
import type { Folder } from '../../engine/contract/projects.ts';
import AppButton from '../controls/AppButton.vue';
import AppDialog from '../controls/AppDialog.vue';
import FormField from '../controls/FormField.vue';
import TextField from '../controls/TextField.vue';
import { useSessionStore, type ProjectPurpose } from '../stores/session.ts';
import { service } from '../transport/service.ts';

const WORDS: Record<ProjectPurpose, { title: string; action: string }> = {
  new: { title: 'New project', action: 'Create' },
  open: { title: 'Open a project', action: 'Open' },
  copy: { title: 'Save a copy', action: 'Save' },
};

const { purpose } = defineProps<{ purpose: ProjectPurpose }>();
const session = useSessionStore();
const formId = useId();
const locationField = useTemplateRef('locationField');

const folder = shallowRef<Folder>();
const location = ref('');
const name = ref(session.suggestedName(purpose));
const problem = ref<string>();

async function attempt(action: () => Promise<void>): Promise<void> {
  problem.value = undefined;
  await action().catch((error: Error) => (problem.value = error.message));
}

async function browse(path?: string): Promise<void> {
  const typed = location.value;
  folder.value = await service.listFolder({ path });
  if (location.value === typed) location.value = folder.value.path;
}

async function finish(action: Promise<void>): Promise<void> {
  await action;
  session.choosing = undefined;
}

function pick({ kind, path }: Folder['entries'][number]): Promise<void> {
  if (kind === 'project') return finish(session.openProject(path));
  locationField.value?.$el.focus();
  return browse(path);
}

function submit(): Promise<void> {
  if (purpose === 'open') {
    const isProject = /\.glidemap"?\s*$/i.test(location.value);
    return pick({ name: '', kind: isProject ? 'project' : 'folder', path: location.value.trim() });
  }
  const destination = { folder: location.value.trim(), name: name.value };
  return finish(purpose === 'new' ? session.newProject(destination) : session.saveCopy(destination));
}

onMounted(() => attempt(browse));
</script>

<template>
  <AppDialog open :title="WORDS[purpose].title" :width="540" @update:open="session.choosing = undefined">
    <form :id="formId" class="stack" @submit.prevent="attempt(submit)">
      <FormField v-if="purpose !== 'open'" label="Name"><TextField v-model="name" /></FormField>
      <FormField :label="purpose === 'open' ? 'Folder or file' : 'Folder'">
        <div class="row">
          <TextField
            ref="locationField"
            v-model="location"
            @keydown.enter.prevent="attempt(() => (purpose === 'open' ? submit() : browse(location)))"
          />
          <AppButton
            :icon="ArrowUp"
            label="Parent folder"
            :disabled="!folder?.parent"
            @click="attempt(() => browse(folder?.parent))"
          />
        </div>
      </FormField>
      <ul class="card" aria-label="In this folder" tabindex="0">
        <li v-for="entry in folder?.entries" :key="entry.path">
          <button
            type="button"
            class="menu-item"
            :disabled="entry.kind === 'project' && purpose !== 'open'"
            @click="attempt(() => pick(entry))"
          >
            <component :is="entry.kind === 'folder' ? FolderIcon : File" aria-hidden="true" />
            <span class="truncate">{{ entry.name }}</span>
          </button>
        </li>
        <li v-if="folder?.entries.length === 0" class="menu-item muted">No folders or projects here.</li>
      </ul>
      <p v-if="problem" class="callout danger" role="alert">{{ problem }}</p>
    </form>
    <template #footer>
      <AppButton @click="session.choosing = undefined">Cancel</AppButton>
      <AppButton variant="primary" type="submit" :form="formId">{{ WORDS[purpose].action }}</AppButton>
    </template>
  </AppDialog>
</template>

<style scoped>
ul {
  height: 240px;
  margin: 0;
  padding: var(--space-1);
  overflow-y: auto;
  list-style: none;
}

li > button {
  width: 100%;
  border: 0;
  background: none;
}

li > button:is(:hover:enabled, :focus-visible) {
  background: var(--accent-soft);
}

li > button:disabled {
  color: var(--text-muted);
}
</style>
