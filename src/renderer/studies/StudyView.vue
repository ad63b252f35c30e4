<script setup lang="ts">
import { computed } from 'vue';
import { presentStudy } from '../../core/presentation/studies.ts';
import ChartPanel from '../charts/ChartPanel.vue';
import TablePanel from '../charts/TablePanel.vue';
import type { StudyState } from './study.ts';
import StudyAnswer from './StudyAnswer.vue';

/** The view of any study. The slot takes its controls. */
const { study } = defineProps<{ study: StudyState }>();

const shown = computed(() =>
  study.shown && !study.failure
    ? presentStudy(study.name, study.shown.answer, study.shown.chosen)
    : undefined,
);
</script>

<template>
  <div class="panels">
    <StudyAnswer :study="study" :sentences="shown?.sentences"><slot /></StudyAnswer>
    <template v-if="shown?.charts.length">
      <ChartPanel
        v-for="sized in shown.charts"
        :key="sized.chart.id"
        v-bind="sized"
        :class="{ faded: !study.current }"
      />
      <TablePanel
        v-for="(table, name) in shown.tables"
        :key="name"
        :table="table"
        :class="{ faded: !study.current }"
      />
    </template>
  </div>
</template>
