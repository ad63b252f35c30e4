<script setup lang="ts">
import { computed } from 'vue';
import type { ScenarioInput } from '../../core/model/scenario/schema.ts';
import { timePassedInWords } from '../../core/presentation/review/sentences.ts';
import { isolateNames } from '../../core/text/direction.ts';
import { formatDecimal } from '../../core/text/format.ts';
import FormField from '../controls/FormField.vue';
import NumberField from '../controls/NumberField.vue';
import SegmentedControl from '../controls/SegmentedControl.vue';
import SelectField from '../controls/SelectField.vue';
import TextField from '../controls/TextField.vue';
import type { ReviewForm } from './review-form.ts';

const DEATHS = [
  { value: 'nobody', label: 'Both' },
  { value: 'partner', label: 'Only the saver' },
  { value: 'saver', label: 'Only the partner' },
] as const;
const ANSWERS = [
  { value: 'paid', label: 'Yes' },
  { value: 'unpaid', label: 'Not yet' },
];

const props = defineProps<{ plan: ScenarioInput; form: ReviewForm }>();
const { fields, accounts, assets, preview, questions, problemAt } = props.form;

const plannedInflation = computed(() => formatDecimal(100 * (props.plan.inflation ?? 0)));
const passed = computed(() => {
  const age = preview.value?.scenario.startAge;
  return (
    preview.value &&
    `${timePassedInWords(preview.value)}${age === undefined ? '' : ` The age is now ${formatDecimal(age)}.`}`
  );
});
const belowZero = (amount: number): string | undefined =>
  amount < 0 ? 'It cannot be below zero.' : undefined;
</script>

<template>
  <div class="fields">
    <FormField
      v-if="!plan.asOf"
      label="Date of the plan"
      hint="When its age and balance were true"
      :problem="problemAt('since')"
    >
      <TextField v-model="fields.since" type="date" />
    </FormField>
    <FormField label="Date of the review" :problem="problemAt('on')">
      <TextField v-model="fields.on" type="date" />
    </FormField>
    <FormField label="Inflation since, a year" :problem="problemAt('inflation')">
      <NumberField
        v-model="fields.inflation"
        kind="percent"
        optional
        :placeholder="plannedInflation"
        @clear="fields.inflation = undefined"
      />
    </FormField>
    <FormField v-if="plan.income?.partner" label="Living">
      <SelectField v-model="fields.died" :options="DEATHS" />
    </FormField>
    <FormField v-for="(_, index) in fields.balances" :key="index" :label="accounts[index] ?? 'Balance now'">
      <NumberField
        v-model="fields.balances[index]"
        kind="money"
        optional
        :refuse="belowZero"
        @clear="fields.balances[index] = undefined"
      />
    </FormField>
  </div>
  <p v-if="passed" class="muted" role="status">{{ passed }}</p>
  <div v-for="{ name, text } in questions" :key="name" class="row question">
    <p class="spacer">{{ isolateNames(text) }}</p>
    <SegmentedControl
      :model-value="fields.answers.get(name) ?? ''"
      :label="text"
      :options="ANSWERS"
      @update:model-value="fields.answers.set(name, $event === 'paid' ? 'paid' : 'unpaid')"
    />
  </div>
  <details>
    <summary>What is held now <span class="hint">(for exact trades; the rest is cash)</span></summary>
    <div class="fields">
      <FormField v-for="(name, index) in assets" :key="index" :label="name">
        <NumberField
          v-model="fields.holdings[index]"
          kind="money"
          optional
          :refuse="belowZero"
          @clear="fields.holdings[index] = undefined"
        />
      </FormField>
    </div>
  </details>
  <p v-if="problemAt()" class="callout danger" role="alert">{{ problemAt() }}</p>
</template>

<style scoped>
.fields {
  display: grid;
  grid-template-columns: repeat(3, minmax(0, 1fr));
  align-items: start;
  gap: var(--space-3);
}

.question > :last-child {
  flex: none;
}

summary {
  cursor: pointer;
}

details .fields {
  margin-top: var(--space-2);
}
</style>
