<script setup lang="ts">
import { computed } from 'vue';
import { incomeByAgeChart, incomeByAgeTable } from '../../../core/presentation/income/by-age.ts';
import { incomeSourcesChart, drawsByAccountTable } from '../../../core/presentation/income/sources.ts';
import { survivorChart, survivorInWords } from '../../../core/presentation/income/survivor.ts';
import ChartPanel from '../../charts/ChartPanel.vue';
import TablePanel from '../../charts/TablePanel.vue';
import type { ShownIncome } from '../income-store.ts';
import FindingCard from './FindingCard.vue';

const { result, point, strategy } = defineProps<ShownIncome>();

const byAge = computed(() => incomeByAgeChart(result, point, strategy));
const sources = computed(() => incomeSourcesChart(result, point, strategy));
const survivor = computed(() => survivorChart(result, point, strategy));
const draws = computed(() => drawsByAccountTable(result, point, strategy));
const table = computed(() => incomeByAgeTable(result, point, strategy));
</script>

<template>
  <div class="panels">
    <ChartPanel :chart="byAge" />
    <ChartPanel :chart="sources" />
    <template v-if="survivor">
      <FindingCard label="After the first death" :sentences="survivorInWords(result, point, strategy)" />
      <ChartPanel class="wide" :chart="survivor" :height="240" />
    </template>
    <TablePanel class="wide" :table="table" />
    <TablePanel v-if="draws" class="wide" :table="draws" />
  </div>
</template>
