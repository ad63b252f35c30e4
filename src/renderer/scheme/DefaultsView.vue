<script setup lang="ts">
import { Pencil } from '@lucide/vue';
import { computed } from 'vue';
import { proposalAnswer } from '../../core/presentation/scheme/answers.ts';
import {
  defaultsRiskChart,
  glidePathChart,
  glidePathTable,
  groupsRiskChart,
  yearsBetween,
  yearsShown,
} from '../../core/presentation/scheme/glide-paths.ts';
import type { Chart } from '../../core/presentation/charts/chart.ts';
import { tailoringChart } from '../../core/presentation/scheme/membership.ts';
import { BEST_NAME } from '../../core/presentation/scheme/words.ts';
import { currentGlidePath, proposedGlidePath, type SchemeInput } from '../../core/scheme/scenario.ts';
import ChartPanel from '../charts/ChartPanel.vue';
import FigureTable from '../charts/FigureTable.vue';
import AppButton from '../controls/AppButton.vue';
import { without } from '../plan/field-path.ts';
import { useProjectStore } from '../stores/project.ts';
import { useAnalysisStore } from './analysis-store.ts';
import { asProposal, withStages } from './edits.ts';
import { useSchemesStore } from './schemes-store.ts';
import StageTable from './StageTable.vue';

/** Before there are members to say how far ahead to look. */
const YEARS_AHEAD = 45;
const HEIGHT = 260;

const { input } = defineProps<{ input: SchemeInput }>();

const schemes = useSchemesStore();
const results = useAnalysisStore();
const project = useProjectStore();

const summary = computed(() => results.analysis?.summary);
const years = computed(() =>
  summary.value ? yearsShown(summary.value) : yearsBetween(YEARS_AHEAD, input.stepsPerYear),
);
/** The two that can be edited are drawn as they are typed, without waiting for a result. */
const edited = computed<{ current?: Chart; proposed?: Chart }>(() => {
  const { scheme } = schemes;
  if (!scheme) return {};
  const [proposed, name = ''] = [proposedGlidePath(scheme), scheme.proposedStrategy?.name];
  const current = {
    id: 'current-default',
    name: scheme.ownStrategy.name,
    glidePath: currentGlidePath(scheme),
  };
  return {
    current: glidePathChart(scheme, current, years.value),
    proposed:
      proposed && glidePathChart(scheme, { id: 'proposed-default', name, glidePath: proposed }, years.value),
  };
});
const best = computed(() => {
  if (!summary.value) return undefined;
  const { scenario, default: found } = summary.value;
  const path = { id: 'best-default', name: BEST_NAME, glidePath: found.glidePath };
  return {
    chart: glidePathChart(scenario, path, years.value),
    table: glidePathTable(scenario, BEST_NAME, found.glidePath),
  };
});
const verdict = computed(() => summary.value && proposalAnswer(summary.value));
const comparisons = computed(() => {
  if (!summary.value) return [];
  const most = summary.value.several.at(-1);
  return [
    defaultsRiskChart(summary.value),
    tailoringChart(summary.value),
    ...(most ? [groupsRiskChart(summary.value, most)] : []),
  ];
});

function propose(): void {
  if (summary.value)
    schemes.replace(withStages(input, 'proposedStrategy', asProposal(summary.value.default.glidePath)));
}
</script>

<template>
  <div class="panels">
    <div class="pair wide">
      <div class="stack column">
        <ChartPanel v-if="edited.current" :chart="edited.current" :height="HEIGHT" />
        <section class="card inset stack stages" aria-label="Stages of the current default">
          <h3>Stages of the current default</h3>
          <StageTable :input="input" field="ownStrategy" label="Shares of the current default" />
        </section>
      </div>
      <div v-if="input.proposedStrategy" class="stack column">
        <ChartPanel v-if="edited.proposed" :chart="edited.proposed" :height="HEIGHT" />
        <section class="card inset stack stages" aria-label="Stages of the proposed default">
          <h3>Stages of the proposed default</h3>
          <p :class="['callout', { faded: results.isOutOfDate }]" role="status">
            {{ verdict?.sentences.join(' ') ?? 'Its worth appears here once the scheme is analysed.' }}
          </p>
          <StageTable :input="input" field="proposedStrategy" label="Shares of the proposed default">
            <AppButton @click="schemes.replace(without(input, 'proposedStrategy'))"
              >Back to the best</AppButton
            >
          </StageTable>
        </section>
      </div>
      <div v-else-if="best" class="stack column">
        <ChartPanel :class="{ faded: results.isOutOfDate }" :chart="best.chart" :height="HEIGHT" />
        <section
          :class="['card inset stack stages', { faded: results.isOutOfDate }]"
          aria-label="Stages of the best default"
        >
          <h3>Stages of the best default</h3>
          <FigureTable :table="best.table" />
          <div class="row">
            <AppButton :icon="Pencil" :disabled="project.readOnly || results.isOutOfDate" @click="propose"
              >Edit as a proposal</AppButton
            >
          </div>
        </section>
      </div>
      <p v-else class="muted waiting">The best default appears here once the members are analysed.</p>
    </div>
    <ChartPanel
      v-for="(chart, index) in comparisons"
      :key="chart.id"
      :class="{ faded: results.isOutOfDate, wide: index === 0 }"
      :chart="chart"
      :height="HEIGHT"
    />
  </div>
</template>

<style scoped>
/* The two defaults are side by side. */
.pair {
  display: grid;
  grid-template-columns: repeat(2, minmax(0, 1fr));
  gap: var(--space-3);
}

.column {
  grid-template: auto 1fr / minmax(0, 1fr);
}

/* Half the width suits a chart but not a table, so the tables go below both charts. */
@container scheme (max-width: 780px) {
  .column {
    display: contents;
  }

  .stages {
    order: 1;
    grid-column: 1 / -1;
  }
}

.stages {
  align-content: start;
}

.waiting {
  place-self: center;
}
</style>
