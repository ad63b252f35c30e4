<script setup lang="ts">
import { FileUp } from '@lucide/vue';
import { onMounted, onUnmounted, ref } from 'vue';
import { toFailure } from '../../core/rpc/failure.ts';
import type { NamedBytes } from '../../engine/contract/desktop.ts';
import AppButton from '../controls/AppButton.vue';
import { pickFile, readFile } from '../transport/files.ts';
import type { NamedSource } from './import-store.ts';

const EXTENSIONS = ['csv', 'tsv', 'txt', 'xlsx', 'xlsm', 'xls', 'ods', 'xml', 'htm', 'html'];

/** `what` names the kind of file, and `rows` what each row of it starts with. The slot follows the target. */
const { rows } = defineProps<{ what: string; rows: string }>();
const emit = defineEmits<{ open: [source: NamedSource] }>();
const problem = ref<string>();

async function take(arriving: Promise<NamedBytes | undefined>): Promise<void> {
  try {
    const file = await arriving;
    if (file) emit('open', { name: file.name, source: file.bytes });
  } catch (error) {
    problem.value = toFailure(error).message;
  }
}

function receive(event: ClipboardEvent | DragEvent): void {
  const data = 'clipboardData' in event ? event.clipboardData : event.dataTransfer;
  event.preventDefault();
  event.stopPropagation();
  // A spreadsheet puts a picture of the cells on the clipboard too, so text comes first.
  const text = data?.getData('text/plain') ?? '';
  if (/\d/.test(text) && !(data?.files[0] && text.includes(data.files[0].name)))
    emit('open', { name: 'Pasted table', source: text });
  else if (data?.files[0]) void take(readFile(data.files[0]));
  else problem.value = `That holds no table. Copy the cells first, with their ${rows} and headings.`;
}

// Wherever in the window the focus or the pointer is.
const EVENTS = ['paste', 'drop'] as const;
onMounted(() => EVENTS.forEach((name) => window.addEventListener(name, receive, true)));
onUnmounted(() => EVENTS.forEach((name) => window.removeEventListener(name, receive, true)));
</script>

<template>
  <div class="stack">
    <div class="target stack">
      <AppButton
        variant="primary"
        :icon="FileUp"
        @click="take(pickFile({ name: what, extensions: EXTENSIONS }))"
        >Choose a file…</AppButton
      >
      <p class="muted">or drop one here, or paste cells from a spreadsheet.</p>
      <p class="hint">CSV, TSV or a workbook, up to 50 MB. It stays on this computer.</p>
    </div>
    <p v-if="problem" class="callout danger" role="alert">{{ problem }}</p>
    <slot />
  </div>
</template>

<style scoped>
.target {
  justify-items: center;
  gap: var(--space-2);
  padding: var(--space-5);
  border: 1px dashed var(--border-strong);
  border-radius: var(--radius-large);
  background: var(--surface-sunken);
}
</style>
