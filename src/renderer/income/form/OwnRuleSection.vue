<script setup lang="ts">
import { computed } from 'vue';
import type { FieldPath } from '../../../core/input-error.ts';
import FormField from '../../controls/FormField.vue';
import NumberField from '../../controls/NumberField.vue';
import type { Option } from '../../controls/option.ts';
import SelectField from '../../controls/SelectField.vue';
import { useForm } from '../../editor/form.ts';
import FormSection from '../../editor/FormSection.vue';
import OwnHoldings from '../../editor/OwnHoldings.vue';
import PlanField from '../../editor/PlanField.vue';
import { incomeOf, withFirstIncome, withRuleKind, type RuleKind } from './edits.ts';

const KINDS: (Option<RuleKind> & { hint: string })[] = [
  {
    value: 'none',
    label: 'None',
    hint: 'The rule that is followed today, to be measured beside the glide map.',
  },
  {
    value: 'fixed-draw',
    label: 'Level draw (the 4% rule)',
    hint: 'The same draw from the pot every year, rising with prices. A pension comes on top.',
  },
  {
    value: 'level',
    label: 'Level income',
    hint: 'The same total income after tax every year, so the draw falls when a pension starts.',
  },
  {
    value: 'guardrails',
    label: 'Guardrails',
    hint: 'Level, but cut or raised when the draw’s share of the balance strays too far from its first.',
  },
  {
    value: 'amortised',
    label: 'Amortisation',
    hint: 'The level income that the balance and guaranteed income would pay to an age, worked out anew each time.',
  },
];
const at = (...path: FieldPath): FieldPath => ['income', 'ownRule', ...path];

const { input, replace, problemAt, problemsWithin } = useForm();

const rule = computed(() => incomeOf(input.value).ownRule);
const kind = computed(() => KINDS.find(({ value }) => value === rule.value?.rule) ?? KINDS[0]);
const firstAmounts = computed(() => {
  const isDraw = rule.value?.rule === 'fixed-draw';
  return [
    {
      field: 'perYear',
      unit: 'money',
      label: isDraw ? 'Draw, a year' : 'First income',
      blank: isDraw ? 'Before tax' : 'After tax',
    },
    { field: 'drawRate', unit: 'percent', label: 'or first draw', blank: 'Of the balance' },
  ] as const;
});
</script>

<template>
  <FormSection
    title="Own rule"
    :summary="input.ownStrategy?.name || kind.label"
    :problem-count="problemsWithin(at(), ['ownStrategy']).length"
    starts-folded
  >
    <div class="fields">
      <FormField class="double" label="Spending rule">
        <SelectField
          :model-value="kind.value"
          :options="KINDS"
          @update:model-value="replace(withRuleKind(input, $event))"
        />
      </FormField>
    </div>
    <p class="hint">
      {{
        input.ownStrategy && !rule
          ? 'Without a rule, these holdings pay the level income that suits them best.'
          : kind.hint
      }}
    </p>
    <div v-if="rule?.rule === 'amortised'" class="fields">
      <PlanField label="Spread to age" :path="at('toAge')" :step="1" lazy />
      <PlanField label="At a real return of" :path="at('realReturn')" kind="percent" :step="0.005" />
    </div>
    <div v-else-if="rule" class="fields">
      <FormField
        v-for="{ field, label, unit, blank } in firstAmounts"
        :key="field"
        :label="label"
        :problem="problemAt(at(field))"
      >
        <NumberField
          :model-value="rule[field]"
          :kind="unit"
          :placeholder="blank"
          :data-path="at(field).join('.')"
          @update:model-value="replace(withFirstIncome(input, field, $event), at(field).join('.'))"
        />
      </FormField>
    </div>
    <div v-if="rule?.rule === 'guardrails'" class="fields">
      <PlanField label="May stray by" :path="at('band')" kind="percent" :fallback="0.2" :step="0.05" />
      <PlanField label="Cut or raise by" :path="at('change')" kind="percent" :fallback="0.1" :step="0.01" />
      <PlanField label="No cuts from age" :path="at('cutsUntilAge')" fallback="Never" :step="1" />
    </div>
    <OwnHoldings v-if="rule || input.ownStrategy" :required="rule !== undefined" />
  </FormSection>
</template>
