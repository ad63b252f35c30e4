<script setup lang="ts">
import { computed, ref } from 'vue';
import {
  commonRiskLabels,
  comparedFiguresTable,
  comparedFrontiersChart,
} from '../../core/presentation/charts/compare.ts';
import { differingInputsTable } from '../../core/presentation/charts/inputs.ts';
import ChartPanel from '../charts/ChartPanel.vue';
import TablePanel from '../charts/TablePanel.vue';
import AppButton from '../controls/AppButton.vue';
import CheckField from '../controls/CheckField.vue';
import SegmentedControl from '../controls/SegmentedControl.vue';
import SelectField from '../controls/SelectField.vue';
import { scenarioName } from '../plan/names.ts';
import { useProjectStore } from '../stores/project.ts';
import { useScenariosStore } from '../stores/scenarios.ts';
import { MOST_OTHERS, useCompareStore } from './compare-store.ts';

const PAIRINGS = [
  { value: 'risk', label: 'Nearest in risk' },
  { value: 'wealth', label: 'Nearest in wealth' },
] as const;

const project = useProjectStore();
const scenarios = useScenariosStore();
const compare = useCompareStore();

const candidates = computed(() =>
  scenarios.records
    .filter(({ id }) => id !== scenarios.currentId)
    .map((record) => {
      const outcome = compare.outcomes.get(record.id);
      const isChosen = compare.others.includes(record);
      const problem = outcome instanceof Error ? outcome.message : undefined;
      const isDraft = !(outcome instanceof Error) && outcome?.scenario.solver.quality === 'draft';
      const badge = isChosen && !outcome ? 'Loading…' : isDraft ? 'Draft' : undefined;
      return { id: record.id, name: scenarioName(record.input), isChosen, problem, badge };
    }),
);

const chosenRisk = ref<string>();
const views = computed(() => {
  const { compared } = compare;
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

async function compareWithCopy(): Promise<void> {
  const original = scenarios.currentId;
  if (original === undefined) return;
  await scenarios.duplicate(original);
  compare.choose(original, true);
}
</script>

<template>
  <div class="panels">
    <section class="choices card inset stack wide" aria-label="Scenarios to compare">
      <h3>Compare with</h3>
      <div v-if="candidates.length === 0" class="row">
        <p class="muted spacer">
          This project has one scenario. Change an input in a copy to see what it does.
        </p>
        <AppButton :disabled="project.readOnly" @click="compareWithCopy">Compare with a copy</AppButton>
      </div>
      <div v-else class="candidates">
        <CheckField
          v-for="{ id, name, isChosen, badge } in candidates"
          :key="id"
          :model-value="isChosen"
          :disabled="!isChosen && compare.others.length === MOST_OTHERS"
          @update:model-value="compare.choose(id, $event)"
        >
          {{ name }} <span v-if="badge" class="badge">{{ badge }}</span>
        </CheckField>
      </div>
      <p v-if="candidates.length > 0 && compare.others.length === 0" class="hint">
        Tick up to {{ MOST_OTHERS }} scenarios to see their frontiers and figures beside this one’s, with the
        inputs that differ.
      </p>
      <template v-for="{ id, name, problem } in candidates" :key="id">
        <p v-if="problem" class="callout warning" role="alert">“{{ name }}” is left out. {{ problem }}</p>
      </template>
    </section>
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
        <SegmentedControl v-model="compare.pairing" label="The other scenarios’ points" :options="PAIRINGS" />
      </TablePanel>
      <TablePanel class="wide" :table="views.inputs" />
    </template>
  </div>
</template>

<style scoped>
.choices {
  gap: var(--space-2);
}

.candidates {
  display: flex;
  flex-wrap: wrap;
  gap: 0 var(--space-5);
  overflow-wrap: anywhere;
}
</style>
