<script setup lang="ts">
import { computed, onMounted, ref } from 'vue';
import { schemeAnswers, schemeFigures } from '../../core/presentation/scheme/answers.ts';
import { defaultsRiskChart } from '../../core/presentation/scheme/glide-paths.ts';
import { describeRejected } from '../../core/presentation/scheme/members.ts';
import { offTrackChart } from '../../core/presentation/scheme/membership.ts';
import type { SchemeSummary } from '../../core/scheme/result.ts';
import ChartPanel from '../charts/ChartPanel.vue';
import AnswerCard from '../results/AnswerCard.vue';

const { summary } = defineProps<{ summary: SchemeSummary }>();

const warnings = computed(() => [
  ...summary.warnings,
  ...(summary.rejectedRows > 0 ? [describeRejected(summary)] : []),
]);
const figures = computed(() => ({
  title: 'The scheme in figures',
  figures: schemeFigures(summary),
  details: ['Only this scheme’s pots and the state pension are counted.'],
}));
const charts = computed(() => [offTrackChart(summary, 'byAge'), defaultsRiskChart(summary)]);

/** The answers show first, and then one chart at a time, so that the window never stops for all at once. */
const chartsShown = ref(0);
onMounted(async () => {
  while (chartsShown.value < charts.value.length) {
    await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
    chartsShown.value++;
  }
});
</script>

<template>
  <div class="panels">
    <slot />
    <p v-for="warning in warnings" :key="warning" class="callout warning wide">{{ warning }}</p>
    <AnswerCard :answer="figures" />
    <div class="card inset stack wide">
      <section
        v-for="{ question, sentences } in schemeAnswers(summary)"
        :key="question"
        :aria-label="question"
      >
        <h3>{{ question }}</h3>
        <p>
          {{ sentences[0] }} <span class="muted">{{ sentences.slice(1).join(' ') }}</span>
        </p>
      </section>
    </div>
    <ChartPanel v-for="chart in charts.slice(0, chartsShown)" :key="chart.id" :chart="chart" :height="260" />
  </div>
</template>

<style scoped>
h3 {
  margin-bottom: 2px;
}
</style>
