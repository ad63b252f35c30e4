<script setup lang="ts">
import { computed, shallowRef } from 'vue';
import type { LifeReading } from '../../../core/import/life/read.ts';
import { lastAgeOf, type LifeTable } from '../../../core/model/life/life.ts';
import AppButton from '../../controls/AppButton.vue';
import AppDialog from '../../controls/AppDialog.vue';
import FormField from '../../controls/FormField.vue';
import SelectField from '../../controls/SelectField.vue';
import type { NamedSource } from '../../history/import-store.ts';
import TableSource from '../../history/TableSource.vue';
import { backgroundJob } from '../../stores/background-job.ts';
import { service } from '../../transport/service.ts';
import { expectedAgeOf, tableFrom } from './lives.ts';

const SCALES = [
  { value: 0, label: 'Found from the table' },
  { value: 1, label: 'Fractions' },
  { value: 100, label: 'Per cent' },
  { value: 1000, label: 'Per 1,000' },
  { value: 10_000, label: 'Per 10,000' },
  { value: 100_000, label: 'Per 100,000' },
];

/** `age` is this person's when income starts. */
const { age } = defineProps<{ whose: string; age: number }>();
const emit = defineEmits<{ use: [life: LifeTable]; close: [] }>();

const { progress, failure, start, cancel } = backgroundJob();
const file = shallowRef<NamedSource>();
const per = shallowRef(0);
const reading = shallowRef<LifeReading>();
const picked = shallowRef('');

const tables = computed(() => reading.value?.tables ?? []);
/** Among several, none is chosen for the planner: the first is as likely as not the wrong sex or year. */
const table = computed(() =>
  tables.value.length === 1 ? tables.value[0] : tables.value.find(({ name }) => name === picked.value),
);
const options = computed(() => [
  ...(table.value ? [] : [{ value: '', label: `Choose one of ${tables.value.length}…` }]),
  ...tables.value.map(({ name }) => ({ value: name, label: name })),
]);
const expectedAge = computed(() => table.value && expectedAgeOf(table.value.life, age));
const span = computed(
  () => table.value && `${table.value.life.fromAge} to ${lastAgeOf(table.value.life) - 1}`,
);
/** Without the command line's flag, which here is a field. */
const problem = computed(() => failure.value?.message.replace(/ \(--per \d+\)/, ''));
const asksScale = computed(() => per.value !== 0 || problem.value !== failure.value?.message);

function read(next: NamedSource | undefined, scale = 0): void {
  cancel();
  [file.value, per.value, reading.value] = [next, scale, undefined];
  if (!next) return;
  const request = { source: next.source, ...(scale > 0 && { per: scale }) };
  start(
    (call) => service.readLifeTables(request, call),
    (found) => (reading.value = found),
  );
}

function close(): void {
  cancel();
  emit('close');
}

function use(): void {
  if (table.value && file.value) emit('use', tableFrom(file.value.name, table.value.life));
  close();
}
</script>

<template>
  <AppDialog
    open
    :title="`A life table for the ${whose.toLowerCase()}`"
    description="One row for each age, with the chance of dying within a year (qx). Statistics offices and actuarial bodies publish them."
    :width="520"
    @update:open="close"
  >
    <TableSource v-if="!file" what="Life table" rows="ages" @open="read" />
    <div v-else class="stack">
      <div class="row">
        <h3 class="truncate spacer">{{ file.name }}</h3>
        <AppButton @click="read(undefined)">Use another</AppButton>
      </div>
      <p v-if="progress" class="muted" role="status">Reading…</p>
      <p v-if="problem" class="callout danger" role="alert">{{ problem }}</p>
      <FormField v-if="asksScale" label="The rates are">
        <SelectField :model-value="per" :options="SCALES" @update:model-value="read(file, $event)" />
      </FormField>
      <FormField v-if="tables.length > 1" label="Table">
        <SelectField
          :model-value="table?.name ?? ''"
          :options="options"
          @update:model-value="picked = $event"
        />
      </FormField>
      <p v-if="expectedAge" class="callout" role="status">
        Someone of {{ age }} lives on average to <b>{{ expectedAge }}</b>. The table covers ages {{ span }}.
      </p>
      <p v-else-if="table" class="callout danger" role="alert">
        The table covers ages {{ span }}, but the {{ whose.toLowerCase() }} is {{ age }} when income starts.
      </p>
      <p v-for="note in [...(table?.notes ?? []), ...(reading?.notes ?? [])]" :key="note" class="hint">
        {{ note }}
      </p>
      <p v-if="reading" class="hint">
        A period table, of one year’s deaths, understates how long people will live. Prefer a cohort table, or
        one for pensioners.
      </p>
    </div>
    <template #footer>
      <AppButton @click="close">Cancel</AppButton>
      <AppButton variant="primary" :disabled="!expectedAge" @click="use">Use this table</AppButton>
    </template>
  </AppDialog>
</template>

<style scoped>
b {
  font-weight: 600;
}
</style>
