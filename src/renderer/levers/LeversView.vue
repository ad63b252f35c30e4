<script lang="ts">
import type { Scenario } from '../../core/model/scenario/schema.ts';
import type { Levers } from '../../core/studies/levers/levers.ts';

const finished = new Map<string, { levers: Levers; scenario: Scenario }>();
</script>

<script setup lang="ts">
import { computed } from 'vue';
import { leversChart, leversSentences } from '../../core/presentation/levers/levers.ts';
import ChartPanel from '../charts/ChartPanel.vue';
import TablePanel from '../charts/TablePanel.vue';
import { useProjectStore } from '../stores/project.ts';
import { useRunStore } from '../stores/run.ts';
import { service } from '../transport/service.ts';
import { useLiveStudy } from './study.ts';
import StudyAnswer from './StudyAnswer.vue';

const project = useProjectStore();
const runs = useRunStore();

const { shown, isStale, progress, failure, retry } = useLiveStudy(() => {
  // A run that is about to be replaced is not worth the work.
  if (!runs.run || runs.solving) return undefined;
  const request = { runId: runs.run.id, choice: runs.choice };
  const { scenario } = runs.run.result;
  return {
    key: JSON.stringify([project.project?.path, request]),
    ask: async (call) => ({ levers: await service.findLevers(request, call), scenario }),
  };
}, finished);

const sentences = computed(() => shown.value && leversSentences(shown.value.levers, shown.value.scenario));
const chart = computed(() => shown.value && leversChart(shown.value.levers, shown.value.scenario));
</script>

<template>
  <div class="panels">
    <StudyAnswer
      label="What helps most?"
      waiting="Trying more saving, a later retirement, less spending, lower fees and lower returns…"
      v-bind="{ sentences, isStale, progress, failure }"
      @retry="retry"
      ><slot
    /></StudyAnswer>
    <template v-if="chart">
      <ChartPanel :class="{ faded: isStale }" :chart="chart" :height="30 + 26 * chart.table.rows.length" />
      <TablePanel :class="{ faded: isStale }" :table="{ ...chart.table, title: 'Each change in figures' }" />
    </template>
  </div>
</template>

<style scoped>
.faded {
  opacity: 0.45;
}
</style>
