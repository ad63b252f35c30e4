<script setup lang="ts">
import { Plus } from '@lucide/vue';
import { computed } from 'vue';
import type { Pointer } from '../../../core/presentation/charts/chart.ts';
import { frontierPointNear, incomeFrontierChart } from '../../../core/presentation/income/frontier.ts';
import {
  rivalsChart,
  rivalsInWords,
  rulesTable,
  incomeTurnoverInWords,
} from '../../../core/presentation/income/rivals.ts';
import ChartPanel from '../../charts/ChartPanel.vue';
import TablePanel from '../../charts/TablePanel.vue';
import AppButton from '../../controls/AppButton.vue';
import { revealField } from '../../editor/form.ts';
import { useProjectStore } from '../../stores/project.ts';
import { useRunStore } from '../../stores/run.ts';
import { useScenariosStore } from '../../stores/scenarios.ts';
import { withRuleKind } from '../form/edits.ts';
import type { ShownIncome } from '../income-store.ts';
import FindingCard from './FindingCard.vue';

const QUESTION = 'Would a simple rule do?';
const NO_RULE_YET = 'Add the rule that is followed today, to see what the glide map gains over it.';

const { result, point, strategy } = defineProps<ShownIncome>();
const project = useProjectStore();
const scenarios = useScenariosStore();
const runs = useRunStore();

const sentences = computed(() => [
  ...rivalsInWords(result, point, strategy),
  ...incomeTurnoverInWords(result, point, strategy),
]);
const gains = computed(() => rivalsChart(result, point));
const settings = computed(() => rulesTable(result, point));
const frontier = computed(() => incomeFrontierChart(result, point, strategy));

function pick(pointer: Pointer): void {
  const picked = frontierPointNear(result, pointer);
  if (picked !== undefined) runs.select({ point: picked, strategy });
}

async function addOwn(): Promise<void> {
  if (scenarios.input) scenarios.replace(withRuleKind(scenarios.input, 'fixed-draw'));
  await revealField('Own rule', ['income', 'ownRule']);
}
</script>

<template>
  <template v-if="gains">
    <FindingCard :label="QUESTION" :sentences="sentences" />
    <ChartPanel :chart="gains" :height="60 + 26 * settings.rows.length" />
    <TablePanel class="wide" :table="gains.table" />
    <TablePanel class="wide settings" :table="settings">
      <AppButton
        v-if="!scenarios.input?.ownStrategy"
        :icon="Plus"
        :disabled="project.readOnly"
        @click="addOwn"
      >
        Add your own rule
      </AppButton>
    </TablePanel>
  </template>
  <FindingCard v-else :label="QUESTION" :sentences="[QUESTION, NO_RULE_YET, ...sentences]">
    <div class="row">
      <AppButton :icon="Plus" :disabled="project.readOnly" @click="addOwn">Add your own rule</AppButton>
    </div>
  </FindingCard>
  <ChartPanel class="frontier" :chart="frontier" @pick="pick" />
</template>

<style scoped>
.settings :deep(th.words) {
  width: 10em;
}

.frontier :deep(.chart-canvas:has(.halo)) {
  cursor: pointer;
}
</style>
