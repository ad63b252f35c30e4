<script setup lang="ts">
import { computed } from 'vue';
import type { Verdict } from '../../core/analysis/verdict.ts';
import { keyFiguresTable } from '../../core/charts/outcome-tables.ts';
import TablePanel from '../charts/TablePanel.vue';
import FrontierPanel from './FrontierPanel.vue';
import type { ShownPoint } from './shown-point.ts';
import TradeOffs from './TradeOffs.vue';

const { result, selection, verdict } = defineProps<ShownPoint & { verdict: Verdict }>();

const figures = computed(() => keyFiguresTable(result, selection));
const hasTradeOffs = computed(() => verdict.better.length + verdict.worse.length > 0);
</script>

<template>
  <div class="panels">
    <FrontierPanel :class="{ wide: !hasTradeOffs }" />
    <TradeOffs v-if="hasTradeOffs" :verdict="verdict" />
    <TablePanel class="wide" :table="figures" />
  </div>
</template>
