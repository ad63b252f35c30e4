<script setup lang="ts">
import { computed } from 'vue';
import { keyFiguresTable } from '../../core/presentation/charts/outcome-tables.ts';
import type { ChosenWealth } from '../../core/studies/choice/chosen.ts';
import TablePanel from '../charts/TablePanel.vue';
import FrontierPanel from './FrontierPanel.vue';

const { result, selection } = defineProps<ChosenWealth>();

const figures = computed(() => keyFiguresTable(result, selection));
</script>

<template>
  <div class="panels">
    <FrontierPanel class="wide" :result="result" :selection="selection" />
    <TablePanel class="wide" :table="figures" />
  </div>
</template>
