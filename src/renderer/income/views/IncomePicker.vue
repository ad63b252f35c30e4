<script setup lang="ts">
import { computed } from 'vue';
import { mapPoints, middleIncomePoint, incomePoliciesAt } from '../../../core/income/result/select.ts';
import { pointInWords } from '../../../core/presentation/income/answer.ts';
import FormField from '../../controls/FormField.vue';
import SelectField from '../../controls/SelectField.vue';
import PolicySlider from '../../results/PolicySlider.vue';
import { useProjectStore } from '../../stores/project.ts';
import { useRunStore } from '../../stores/run.ts';
import { useScenariosStore } from '../../stores/scenarios.ts';
import { useIncomeStore, type ShownIncome } from '../income-store.ts';

const { result, point, strategy } = defineProps<ShownIncome>();
const project = useProjectStore();
const scenarios = useScenariosStore();
const income = useIncomeStore();
const runs = useRunStore();

const strategies = computed(() =>
  incomePoliciesAt(result, point).map(({ strategy: value, name }) => ({ value, label: name })),
);
/** The planner's own rule has its settings given, and so is the same at every point. */
const isGiven = computed(() => strategy === 'own' && result.scenario.income.ownRule !== undefined);
const count = computed(() => (isGiven.value ? 1 : mapPoints(result).length));
const meaning = computed(() => pointInWords(result, point, strategy));
</script>

<template>
  <div class="income-picker" role="group" aria-label="Selected policy">
    <FormField class="choice" label="Strategy">
      <SelectField
        :model-value="strategy"
        :options="strategies"
        @update:model-value="income.chooseStrategy"
      />
    </FormField>
    <PolicySlider
      v-if="count > 1"
      :model-value="point"
      :count="count"
      :ends="['Steadier income', 'Higher income']"
      :meaning="meaning"
      @update:model-value="runs.select({ point: $event, strategy })"
    />
  </div>
  <p class="meaning hint" role="status" aria-label="What this choice gives">
    {{ meaning }}
    <button
      v-if="'riskAversion' in result.scenario.goal && !isGiven"
      type="button"
      class="link"
      :disabled="project.readOnly"
      @click="scenarios.set(['goal'], undefined)"
    >
      Find every trade-off
    </button>
    <button
      v-else-if="count > 1 && point !== middleIncomePoint(result)"
      type="button"
      class="link"
      @click="runs.aimFor({ strategy, chance: runs.aim?.chance })"
    >
      Back to the middle
    </button>
  </p>
</template>

<style scoped>
.income-picker {
  display: flex;
  align-items: start;
  gap: var(--space-3);
}

.choice {
  flex: 0 1 auto;
  min-width: 130px;
  max-width: 240px;
}

.meaning {
  margin-top: -2px;
}
</style>
