<script setup lang="ts">
import { computed, ref } from 'vue';
import {
  commonRiskLabels,
  comparedFiguresTable,
  comparedFrontiersChart,
} from '../../core/presentation/charts/compare.ts';
import { differingInputsTable } from '../../core/presentation/inputs/differences.ts';
import type { ChosenWealth } from '../../core/studies/choice/chosen.ts';
import ChartPanel from '../charts/ChartPanel.vue';
import TablePanel from '../charts/TablePanel.vue';
import SegmentedControl from '../controls/SegmentedControl.vue';
import SelectField from '../controls/SelectField.vue';
import { useCompareStore } from './compare-store.ts';
import CompareChoices from './CompareChoices.vue';

const PAIRING_OPTIONS = [
  { value: 'aim', label: 'Each at its own aim' },
  { value: 'risk', label: 'Nearest in risk' },
  { value: 'wealth', label: 'Nearest in wealth' },
] as const;

const { result, selection } = defineProps<ChosenWealth>();
const compare = useCompareStore();

const chosenRisk = ref<string>();
const views = computed(() => {
  const compared = compare.beside({ result, selection });
  if (compared.length === 0) return undefined;
  const labels = commonRiskLabels(compared);
  const risk = labels.find((label) => label === chosenRisk.value) ?? labels[0];
  return {
    risk,
    risks: labels.map((label) => ({ value: label, label })),
    frontiers: comparedFrontiersChart(compared, risk),
    figures: comparedFiguresTable(compared),
    inputs: differingInputsTable(compared),
  };
});
</script>

<template>
  <div class="panels">
    <CompareChoices />
    <template v-if="views">
      <ChartPanel class="wide" :chart="views.frontiers" :height="290">
        <SelectField
          aria-label="Risk on the horizontal axis"
          :model-value="views.risk"
          :options="views.risks"
          @update:model-value="chosenRisk = $event"
        />
      </ChartPanel>
      <TablePanel class="wide" :table="views.figures">
        <SegmentedControl
          v-model="compare.pairing"
          label="The other scenarios’ points"
          :options="PAIRING_OPTIONS"
        />
      </TablePanel>
      <TablePanel class="wide" :table="views.inputs" />
    </template>
  </div>
</template>
