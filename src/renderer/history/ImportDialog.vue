<script setup lang="ts">
import { computed, onUnmounted, ref } from 'vue';
import { growthChart } from '../../core/presentation/history/charts.ts';
import { formatList } from '../../core/text/format.ts';
import ChartPanel from '../charts/ChartPanel.vue';
import AppButton from '../controls/AppButton.vue';
import AppDialog from '../controls/AppDialog.vue';
import { useAdoptionStore, type Use } from './adoption-store.ts';
import { useImportStore } from './import-store.ts';
import ImportLayout from './ImportLayout.vue';
import ImportOffers from './ImportOffers.vue';
import ImportSeries from './ImportSeries.vue';
import ImportSource from './ImportSource.vue';
import ImportUse from './ImportUse.vue';

const ACTIONS: Record<Use, string> = {
  lognormal: 'Use the fitted market',
  bootstrap: 'Use the resampled market',
  stress: 'Keep for stress tests',
};

const { use } = defineProps<{ use: Use }>();
const emit = defineEmits<{ close: []; imported: [historyId: number] }>();
const importer = useImportStore();
const adoption = useAdoptionStore();
const isSaving = ref(false);
adoption.use = use;
onUnmounted(() => adoption.openAnother(false));

const description = computed(() => {
  const earlier = adoption.earlier?.history.series.map(({ name }) => name);
  if (earlier)
    return `${importer.file?.name ?? 'The next file'}, to be joined by date to ${formatList(earlier)}`;
  return importer.file?.name ?? 'Prices or returns, with a row for each day, month, quarter or year.';
});
const chart = computed(() => adoption.prepared.value && growthChart(adoption.prepared.value.history));

async function finish(): Promise<void> {
  isSaving.value = true;
  const id = await adoption.finish().finally(() => (isSaving.value = false));
  if (id !== undefined) emit('imported', id);
  emit('close');
}
</script>

<template>
  <AppDialog
    :open="true"
    title="Import history"
    :description="description"
    :width="importer.file ? 1040 : 520"
    @update:open="emit('close')"
  >
    <ImportSource v-if="!importer.file" />
    <div v-else class="stack" :aria-busy="importer.isReading">
      <p v-if="importer.failure" class="callout danger" role="alert">{{ importer.failure }}</p>
      <template v-else>
        <div
          v-for="question in adoption.questions"
          :key="question.text"
          class="question callout warning row"
          role="group"
          :aria-label="question.text"
        >
          <strong class="spacer">{{ question.text }}</strong>
          <AppButton
            v-for="{ value, label } in question.answers"
            :key="value"
            @click="importer.answer(question, value)"
          >
            {{ label }}
          </AppButton>
        </div>
      </template>
      <ImportLayout v-if="importer.reading || importer.failure" />
      <p v-else class="muted" role="status">Reading…</p>
      <template v-if="importer.reading && !importer.failure">
        <ImportSeries :reading="importer.reading" />
        <ImportOffers />
        <ul v-if="adoption.warnings.length > 0" class="warnings callout warning" aria-label="Warnings">
          <li v-for="warning in adoption.warnings" :key="warning">{{ warning }}</li>
        </ul>
        <div class="halves">
          <ChartPanel v-if="chart" :chart="chart" :height="200" />
          <div v-else class="problem callout danger stack" role="alert">
            <p>{{ adoption.prepared.problem }}</p>
            <AppButton v-if="adoption.conflicts.problem" @click="adoption.change({ skipsConflicts: true })"
              >Leave those rows out</AppButton
            >
          </div>
          <ImportUse :reading="importer.reading" />
        </div>
      </template>
    </div>
    <template v-if="importer.file" #footer>
      <AppButton @click="adoption.openAnother(false)">Start again</AppButton>
      <AppButton :disabled="!adoption.isReady" @click="adoption.openAnother(true)">Add a file…</AppButton>
      <span class="changes hint spacer">
        {{ adoption.isReady ? adoption.adopted?.changes.join(' ') : '' }}
      </span>
      <AppButton @click="emit('close')">Cancel</AppButton>
      <AppButton variant="primary" :disabled="!adoption.isReady || isSaving" @click="finish">
        {{ ACTIONS[adoption.use] }}
      </AppButton>
    </template>
  </AppDialog>
</template>

<style scoped>
.question {
  flex-wrap: wrap;
}

.problem {
  place-content: start;
  justify-items: start;
}

.warnings {
  margin: 0;
  padding-left: var(--space-5);
}

.halves {
  display: grid;
  grid-template-columns: minmax(0, 3fr) minmax(0, 5fr);
  gap: var(--space-3);
}

.changes {
  color: var(--warning);
  text-align: right;
}
</style>
