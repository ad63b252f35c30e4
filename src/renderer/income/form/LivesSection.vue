<script setup lang="ts">
import { Plus, X } from '@lucide/vue';
import { computed, nextTick } from 'vue';
import { tidy } from '../../../core/model/scenario/ages.ts';
import { isIncomeScenario } from '../../../core/model/scenario/income-schedule.ts';
import type { Chart } from '../../../core/presentation/charts/chart.ts';
import { survivalChart } from '../../../core/presentation/income/by-age.ts';
import ChartCanvas from '../../charts/ChartCanvas.vue';
import AppButton from '../../controls/AppButton.vue';
import { focusField, useForm } from '../../editor/form.ts';
import FormSection from '../../editor/FormSection.vue';
import PlanField from '../../editor/PlanField.vue';
import ProblemList from '../../editor/ProblemList.vue';
import { USUAL_LIFE } from '../../plan/inputs.ts';
import { useScenariosStore } from '../../stores/scenarios.ts';
import { firstIncomeAge, incomeOf, withoutPartner } from './edits.ts';
import LifeFields from './LifeFields.vue';
import { expectedAgeOf } from './lives.ts';
import NeedsFields from './NeedsFields.vue';

const scenarios = useScenariosStore();
const { input, set, replace, problemsWithin } = useForm();

const income = computed(() => incomeOf(input.value));
const fromAge = computed(() => firstIncomeAge(input.value));
const wait = computed(() => fromAge.value - (input.value.startAge ?? 0));
const summary = computed(() => {
  const { life, partner } = income.value;
  const expected = life && expectedAgeOf(life, fromAge.value);
  return `${expected ? `To ${expected} on average` : 'To the plan’s end'}${partner ? ', with a partner' : ''}`;
});
/** Of the last valid plan, so that the form does not jump about in the middle of an edit. */
const curve = computed<Chart | undefined>((previous) => {
  const { scenario } = scenarios;
  return scenario && isIncomeScenario(scenario) ? survivalChart(scenario) : previous;
});

async function addPartner(): Promise<void> {
  const partner = { age: input.value.startAge, life: USUAL_LIFE };
  set(['income'], { ...income.value, life: income.value.life ?? USUAL_LIFE, partner });
  await nextTick();
  focusField(['income', 'partner', 'age']);
}

function removePartner(): void {
  replace(withoutPartner(input.value));
  focusField(['income', 'life']);
}
</script>

<template>
  <FormSection
    title="Lives"
    :summary="summary"
    :problem-count="problemsWithin(['income', 'life'], ['income', 'partner'], ['income', 'needs']).length"
  >
    <div class="fields">
      <LifeFields :path="['income', 'life']" :age="fromAge" whose="Saver" :optional="!income.partner" />
      <template v-if="income.partner">
        <PlanField label="Partner’s age now" :path="['income', 'partner', 'age']" kind="age" :step="1" lazy />
        <div class="double beside">
          <AppButton variant="quiet" :icon="X" @click="removePartner">Remove the partner</AppButton>
        </div>
        <LifeFields
          :path="['income', 'partner', 'life']"
          :age="tidy(income.partner.age + wait)"
          whose="Partner"
        />
      </template>
    </div>
    <ProblemList :problems="problemsWithin(['income', 'life'], ['income', 'partner', 'life'])" />
    <p class="hint">
      {{
        income.life
          ? 'An average, for someone alive when income starts. The plan allows for shorter and longer lives.'
          : 'Without a life expectancy, the saver is taken to live to the end of the plan.'
      }}
      <template v-if="income.partner">Income runs to the second death.</template>
    </p>
    <ChartCanvas
      v-if="curve && income.life"
      class="curve"
      :style="{ height: `${income.partner ? 195 : 170}px` }"
      :chart="curve"
    />
    <div v-if="!income.partner"><AppButton :icon="Plus" @click="addPartner">Add a partner</AppButton></div>
    <NeedsFields />
  </FormSection>
</template>

<style scoped>
/* Level with the field to its left, below that one's label. */
.fields :deep(div.beside) {
  align-self: start;
  margin-top: calc(1.4 * var(--text-small) + 3px);
}
</style>
