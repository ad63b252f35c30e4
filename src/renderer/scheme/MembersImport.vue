<script setup lang="ts">
import { computed, onBeforeUnmount, shallowRef, watch } from 'vue';
import type { MemberOptions, MemberPreview } from '../../core/import/members/reading.ts';
import { DECIMAL_WORDS, ORDER_WORDS } from '../../core/import/reading/words.ts';
import { countMembers } from '../../core/presentation/scheme/words.ts';
import type { NamedBytes } from '../../engine/contract/desktop.ts';
import type { MemberSource, SchemeRecord } from '../../engine/contract/schemes.ts';
import AppButton from '../controls/AppButton.vue';
import AppDialog from '../controls/AppDialog.vue';
import FormField from '../controls/FormField.vue';
import SelectField from '../controls/SelectField.vue';
import TextField from '../controls/TextField.vue';
import { backgroundJob } from '../stores/background-job.ts';
import { service } from '../transport/service.ts';
import ColumnChoices from './ColumnChoices.vue';
import { useSchemesStore } from './schemes-store.ts';

const CONVENTIONS = [
  { name: 'dateOrder', label: 'Dates of birth', words: { dmy: ORDER_WORDS.dmy, mdy: ORDER_WORDS.mdy } },
  { name: 'rates', label: 'Rates', words: { percent: 'Per cent (5)', fraction: 'Fractions (0.05)' } },
  { name: 'decimal', label: 'Decimal mark', words: DECIMAL_WORDS },
] as const;

const { record, file } = defineProps<{ record: SchemeRecord; file: NamedBytes & { asOf?: string } }>();
const emit = defineEmits<{ close: [] }>();

const schemes = useSchemesStore();
const options = shallowRef<MemberOptions>({ asOf: file.asOf ?? record.input.asOf });
const preview = shallowRef<MemberPreview>();
const { progress: looking, failure: unreadable, ...look } = backgroundJob();
const { progress: importing, failure: refusal, ...work } = backgroundJob();

const choose = (changes: MemberOptions): void => void (options.value = { ...options.value, ...changes });
watch(
  options,
  () => {
    work.cancel();
    look.start(
      (call) => service.previewMembers({ bytes: file.bytes, options: options.value }, call),
      (found) => (preview.value = found),
    );
  },
  { immediate: true },
);
onBeforeUnmount(() => {
  look.cancel();
  if (!importing.value) return;
  work.cancel();
  // It may have been saved just before it was cancelled.
  void schemes.refresh();
});

/** Those that mean something for this file. One that the file leaves open starts unanswered. */
const conventions = computed(() =>
  CONVENTIONS.flatMap(({ name, label, words }) => {
    const isAsked = preview.value?.questions.some(({ about }) => about === name);
    const value = options.value[name] ?? (isAsked ? '' : preview.value?.settled[name]);
    const choices = Object.entries(words).map(([choice, text]) => ({ value: choice, label: text }));
    return value === undefined
      ? []
      : { name, label, value, choices: value === '' ? [{ value, label: 'Choose…' }, ...choices] : choices };
  }),
);
const failure = computed(() => unreadable.value ?? refusal.value);
const isReady = computed(
  () => preview.value?.questions.length === 0 && !looking.value && !importing.value && !unreadable.value,
);

function finish(source: MemberSource): void {
  const asOf = preview.value?.settled.asOf;
  if (asOf && asOf !== record.input.asOf) schemes.replace({ ...record.input, asOf });
  schemes.noteImport(record.id, source);
  emit('close');
}

function start(): void {
  const request = { id: record.id, file: { name: file.name, bytes: file.bytes }, options: options.value };
  work.start((call) => service.importMembers(request, call), finish);
}
</script>

<template>
  <AppDialog
    open
    :title="`Import ${file.name}`"
    description="Check what each column is read as. Those that are not kept never enter the project."
    :width="720"
    @update:open="emit('close')"
  >
    <fieldset class="stack" :disabled="!!importing">
      <p v-if="failure" class="callout danger" role="alert">{{ failure.message }}</p>
      <p v-if="!preview && looking" class="muted">Looking at the file…</p>
      <template v-if="preview">
        <div v-if="preview.questions.length > 0" class="callout warning" role="alert">
          <p v-for="{ text } in preview.questions" :key="text">{{ text }}</p>
        </div>
        <div
          v-if="conventions.length > 0 || preview.settled.asOf || preview.sheets.length > 1"
          class="conventions"
        >
          <FormField v-if="preview.sheets.length > 1" label="Sheet">
            <SelectField
              :model-value="preview.sheet ?? ''"
              :options="preview.sheets.map((value) => ({ value, label: value }))"
              @update:model-value="choose({ sheet: $event, columns: undefined })"
            />
          </FormField>
          <FormField v-for="{ name, label, value, choices } in conventions" :key="name" :label="label">
            <SelectField
              :model-value="value"
              :options="choices"
              @update:model-value="choose({ [name]: $event })"
            />
          </FormField>
          <FormField v-if="preview.settled.asOf" label="Ages and pots as of">
            <TextField
              :model-value="options.asOf ?? preview.settled.asOf"
              type="date"
              max="9999-12-31"
              @update:model-value="$event && choose({ asOf: $event })"
            />
          </FormField>
        </div>
        <ColumnChoices :preview="preview" @choose="choose({ columns: $event })" />
        <div class="hint">
          <p v-for="note in preview.notes" :key="note">{{ note }}</p>
        </div>
      </template>
    </fieldset>
    <template #footer>
      <template v-if="importing">
        <progress :value="importing.fraction" aria-label="Importing" />
        <span class="hint spacer">{{ importing.activity }}…</span>
      </template>
      <span v-else-if="record.source" class="hint spacer"
        >This replaces the scheme’s {{ countMembers(record.source.members) }}.</span
      >
      <AppButton @click="emit('close')">Cancel</AppButton>
      <AppButton variant="primary" :disabled="!isReady" @click="start">Import</AppButton>
    </template>
  </AppDialog>
</template>

<style scoped>
fieldset {
  min-width: 0;
  margin: 0;
  padding: 0;
  border: 0;
}

.callout {
  white-space: pre-line;
}

.conventions {
  display: grid;
  grid-template-columns: repeat(4, minmax(0, 1fr));
  gap: var(--space-2);
}
</style>
