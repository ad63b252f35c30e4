<script setup lang="ts">
import { computed, onMounted, onUnmounted } from 'vue';
import type { IncomeStrategy } from '../../../core/income/result/schema.ts';
import {
  incomeReplayChart,
  incomeReplayTable,
  incomeStressChart,
  incomeStressInWords,
  stressedRivalsTable,
} from '../../../core/presentation/income/stress.ts';
import ChartPanel from '../../charts/ChartPanel.vue';
import TablePanel from '../../charts/TablePanel.vue';
import { useIncomeStressStore } from '../../stress/stress-store.ts';
import StressFrame from '../../stress/StressFrame.vue';

const { strategy } = defineProps<{ strategy: IncomeStrategy }>();
const store = useIncomeStressStore();
onMounted(() => (store.isWatched = true));
onUnmounted(() => (store.isWatched = false));

const stress = computed(() => store.current ?? store.previous);
const views = computed(() => {
  if (!stress.value || (store.failure && !store.current)) return undefined;
  return {
    answer: incomeStressInWords(stress.value, strategy),
    outcomes: incomeStressChart(stress.value, strategy),
    replay: incomeReplayChart(stress.value, strategy),
    starts: incomeReplayTable(stress.value),
    rivals: stress.value.strategies.length > 1 ? stressedRivalsTable(stress.value) : undefined,
  };
});
const faded = computed(() => ({ faded: !store.current }));
</script>

<template>
  <StressFrame
    :stress="stress"
    :answer="views?.answer ?? []"
    :is-stale="!store.current"
    :progress="store.progress"
    :failure="store.failure"
    @retry="store.retry"
  >
    <template v-if="views">
      <ChartPanel
        :class="faded"
        :chart="views.outcomes"
        :height="70 + 36 * views.outcomes.table.rows.length"
      />
      <TablePanel :class="faded" :table="views.outcomes.table" />
      <ChartPanel v-if="views.replay" :class="faded" :chart="views.replay" :height="220" />
      <TablePanel v-if="views.starts" :class="faded" :table="views.starts" />
      <TablePanel v-if="views.rivals" :class="['wide', faded]" :table="views.rivals" />
    </template>
  </StressFrame>
</template>

<style scoped>
.faded {
  opacity: 0.45;
}
</style>
