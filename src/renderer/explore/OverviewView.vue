<script setup lang="ts">
import { computed } from 'vue';
import type { Verdict } from '../../core/presentation/advice/verdict.ts';
import { isInterpolated } from '../../core/wealth/result/contenders.ts';
import { keyFiguresTable } from '../../core/presentation/charts/outcome-tables.ts';
import { selectedPoint } from '../../core/wealth/result/select.ts';
import TablePanel from '../charts/TablePanel.vue';
import FrontierPanel from './FrontierPanel.vue';
import type { ShownPoint } from './shown-point.ts';
import TradeOffs from './TradeOffs.vue';

const { result, selection, verdict } = defineProps<ShownPoint & { verdict: Verdict }>();

const figures = computed(() => keyFiguresTable(result, selection));
const isMatched = computed(() => !isInterpolated(selectedPoint(result, selection)));
</script>

<template>
  <div class="panels">
    <FrontierPanel class="frontier" />
    <TablePanel class="wide" :table="figures" />
    <TradeOffs :verdict="verdict" :is-matched="isMatched" />
  </div>
</template>

<style scoped>
/* Beside the gains and costs, it keeps its size as their list grows and shrinks. */
@container results (min-width: 1000px) {
  .frontier {
    min-height: 480px;
  }
}
</style>
