<script setup lang="ts">
import { computed } from 'vue';
import { keyFiguresTable } from '../../core/presentation/charts/outcome-tables.ts';
import TablePanel from '../charts/TablePanel.vue';
import FrontierPanel from './FrontierPanel.vue';
import type { ShownPoint } from './shown-point.ts';

const { result, selection } = defineProps<ShownPoint>();

const figures = computed(() => keyFiguresTable(result, selection));
</script>

<template>
  <div class="panels">
    <FrontierPanel class="wide" />
    <TablePanel class="wide" :table="figures" />
  </div>
</template>
