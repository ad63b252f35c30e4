<script setup lang="ts">
import { computed } from 'vue';
import {
  comparedIncomeChart,
  comparedIncomeFrontiers,
  comparedIncomeInputs,
  comparedIncomeInWords,
  comparedIncomeTable,
} from '../../../core/presentation/income/compare.ts';
import type { ChosenIncome } from '../../../core/studies/choice/chosen.ts';
import ChartPanel from '../../charts/ChartPanel.vue';
import TablePanel from '../../charts/TablePanel.vue';
import SegmentedControl from '../../controls/SegmentedControl.vue';
import { useCompareStore } from '../../explore/compare-store.ts';
import CompareChoices from '../../explore/CompareChoices.vue';

const { result, selection } = defineProps<ChosenIncome>();
const compare = useCompareStore();

const PAIRINGS = [
  { value: 'aim', label: 'Each at its own choice' },
  { value: 'risk', label: 'All at this choice' },
] as const;
/** The store is shared with plans for a pot, which have a third way to pair. */
const pairing = computed({
  get: () => (compare.pairing === 'aim' ? 'aim' : 'risk'),
  set: (value) => (compare.pairing = value),
});

const views = computed(() => {
  const compared = compare.beside({ result, selection });
  if (compared.length === 0) return undefined;
  return {
    verdict: comparedIncomeInWords(compared),
    byAge: comparedIncomeChart(compared),
    frontiers: comparedIncomeFrontiers(compared),
    figures: comparedIncomeTable(compared),
    inputs: comparedIncomeInputs(compared),
  };
});
</script>

<template>
  <div class="panels">
    <CompareChoices>
      <p v-if="views" class="verdict" role="status">{{ views.verdict }}</p>
    </CompareChoices>
    <template v-if="views">
      <ChartPanel :chart="views.byAge" />
      <TablePanel class="wide" :table="views.figures">
        <SegmentedControl v-model="pairing" label="The other scenarios’ points" :options="PAIRINGS" />
      </TablePanel>
      <TablePanel class="wide" :table="views.inputs" />
      <ChartPanel :chart="views.frontiers" />
    </template>
  </div>
</template>

<style scoped>
.verdict {
  font-weight: 600;
  overflow-wrap: anywhere;
}
</style>
