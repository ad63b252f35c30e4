<script setup lang="ts">
import { Copy } from '@lucide/vue';
import { computed } from 'vue';
import { asOwnStrategy, holdingsByAgeTable } from '../../core/presentation/charts/holdings-by-age.ts';
import { medianPathChart } from '../../core/presentation/charts/median-path.ts';
import { plainAim } from '../../core/studies/choice/aim.ts';
import { strategyOf } from '../../core/studies/choice/choice.ts';
import type { ChosenWealth } from '../../core/studies/choice/chosen.ts';
import ChartPanel from '../charts/ChartPanel.vue';
import TablePanel from '../charts/TablePanel.vue';
import AppButton from '../controls/AppButton.vue';
import { revealField } from '../editor/form.ts';
import { inWholePercent } from '../plan/own-strategy.ts';
import { useNoticesStore } from '../stores/notices.ts';
import { useProjectStore } from '../stores/project.ts';
import { useRunStore } from '../stores/run.ts';
import { useScenariosStore } from '../stores/scenarios.ts';

const { result, selection } = defineProps<ChosenWealth>();
const notices = useNoticesStore();
const project = useProjectStore();
const runs = useRunStore();
const scenarios = useScenariosStore();

const chart = computed(() => medianPathChart(result, selection));
const table = computed(() => holdingsByAgeTable(result, selection));
const isFixed = computed(() => table.value.rows.length === 1);

const edit = (): Promise<void> => revealField('Own strategy', ['ownStrategy']);

async function copy(): Promise<void> {
  const replaced = result.scenario.ownStrategy?.name;
  if (!scenarios.input) return;
  const ownStrategy = inWholePercent(asOwnStrategy(result, selection));
  const aim = plainAim({ ...runs.aim, risk: selection.risk, strategy: 'own' });
  scenarios.replace({ ...scenarios.input, ownStrategy, aim });
  if (replaced) notices.show({ text: `The copy has replaced “${replaced}”. Undo brings it back.` });
  await edit();
}
</script>

<template>
  <div class="panels">
    <TablePanel v-if="isFixed" class="wide" :table="{ ...table, title: 'Shares to hold' }" />
    <ChartPanel :class="{ wide: isFixed }" :chart="chart" :height="isFixed ? 170 : 280">
      <AppButton v-if="strategyOf(selection) === 'own'" @click="edit">Adjust</AppButton>
      <AppButton v-else :icon="Copy" :disabled="project.readOnly || runs.isOutOfDate" @click="copy">
        Copy to own strategy
      </AppButton>
    </ChartPanel>
    <TablePanel v-if="!isFixed" :table="{ ...table, title: 'Year by year' }" />
  </div>
</template>

<style scoped>
.panels {
  align-items: start;
}
</style>
