<script setup lang="ts">
import { ref } from 'vue';
import { TEXT_LIMITS, type SectionName } from '../../core/presentation/report/settings.ts';
import { toFailure } from '../../core/rpc/failure.ts';
import AppButton from '../controls/AppButton.vue';
import AppDialog from '../controls/AppDialog.vue';
import CheckField from '../controls/CheckField.vue';
import FormField from '../controls/FormField.vue';
import SegmentedControl from '../controls/SegmentedControl.vue';
import TextField from '../controls/TextField.vue';
import { useRunStore } from '../stores/run.ts';
import { PAPERS } from '../stores/habits.ts';
import { REPORT_FORMATS, useReportForm } from './report-form.ts';
import { useExportStore } from './export-store.ts';

const runs = useRunStore();
const exporter = useExportStore();
const { habits, wording, settings } = useReportForm(() => exporter.subject?.sections ?? []);
const failure = ref('');

function include(section: SectionName, isIncluded: boolean): void {
  const others = wording.leftOut.filter((name) => name !== section);
  wording.leftOut = isIncluded ? others : [...others, section];
}

function close(): void {
  exporter.cancel();
  exporter.isReportOpen = false;
}

async function save(): Promise<void> {
  failure.value = '';
  try {
    if (await exporter.exportRun(habits.format, settings.value)) close();
  } catch (error) {
    failure.value = `The report was not saved. ${toFailure(error).message}`;
  }
}
</script>

<template>
  <AppDialog
    open
    title="Report"
    :description="exporter.subject?.description"
    :width="660"
    @update:open="close"
  >
    <form id="report-form" class="stack" @submit.prevent="save">
      <p v-if="runs.isOutOfDate" class="callout warning">
        The inputs have changed since this result. The report shows the earlier ones.
      </p>
      <p v-else-if="runs.isDraft" class="callout warning">
        This result is a draft, and the report will say so. Optimise before you send one.
      </p>
      <FormField label="Title">
        <TextField
          v-model="wording.title"
          :placeholder="exporter.scenarioName"
          :maxlength="TEXT_LIMITS.title"
        />
      </FormField>
      <div class="pair">
        <FormField label="Client">
          <TextField v-model="wording.client" :maxlength="TEXT_LIMITS.client" />
        </FormField>
        <FormField label="Author">
          <TextField v-model="habits.author" :maxlength="TEXT_LIMITS.author" />
        </FormField>
      </div>
      <FormField label="Notes for the first page">
        <TextField v-model="wording.notes" multiline rows="3" :maxlength="TEXT_LIMITS.notes" />
      </FormField>
      <fieldset>
        <legend class="hint">Sections, besides the first page and the method and limits</legend>
        <CheckField
          v-for="{ name, title, lack } in exporter.subject?.sections"
          :key="name"
          :model-value="!lack && !wording.leftOut.includes(name)"
          :disabled="lack !== undefined"
          @update:model-value="include(name, $event)"
        >
          {{ title }}
          <span v-if="lack" class="hint">({{ lack }})</span>
        </CheckField>
      </fieldset>
      <p v-if="failure" class="callout danger" role="alert">{{ failure }}</p>
    </form>
    <template #footer>
      <SegmentedControl v-model="habits.format" label="Format" :options="REPORT_FORMATS" />
      <SegmentedControl v-model="habits.paper" label="Paper" :options="PAPERS" />
      <span class="spacer" />
      <AppButton @click="close">Cancel</AppButton>
      <AppButton variant="primary" type="submit" form="report-form" :disabled="exporter.isExporting">
        {{ exporter.isExporting ? 'Preparing…' : 'Save report' }}
      </AppButton>
    </template>
  </AppDialog>
</template>

<style scoped>
.pair {
  display: grid;
  grid-template-columns: 1fr 1fr;
  gap: var(--space-3);
}

fieldset {
  display: grid;
  grid-auto-flow: column;
  grid-template: repeat(6, auto) / 1fr 1fr;
  column-gap: var(--space-3);
  margin: 0;
  padding: 0;
  border: none;
}

legend {
  padding: 0 0 3px;
  font-weight: 500;
}
</style>
