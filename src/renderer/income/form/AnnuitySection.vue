<script setup lang="ts">
import { computed } from 'vue';
import type { FieldPath } from '../../../core/input-error.ts';
import { formatPercent } from '../../../core/text/format.ts';
import FormField from '../../controls/FormField.vue';
import NumberField from '../../controls/NumberField.vue';
import SelectField from '../../controls/SelectField.vue';
import { useForm } from '../../editor/form.ts';
import FormSection from '../../editor/FormSection.vue';
import PlanField from '../../editor/PlanField.vue';
import ProblemList from '../../editor/ProblemList.vue';
import { incomeOf, withAnnuityAge, withAnnuityRate, withAnnuityShare } from './edits.ts';

const PAYMENTS = [
  { value: 'indexed', label: 'Indexed' },
  { value: 'level', label: 'Level' },
];
const at = (...path: FieldPath): FieldPath => ['income', 'annuity', ...path];

const { input, set, replace, problemAt, problemsWithin } = useForm();

const annuity = computed(() => incomeOf(input.value).annuity);
const isLater = computed(() => annuity.value?.atAge !== undefined);
const share = computed(() => (isLater.value && !annuity.value?.pinned ? undefined : annuity.value?.share));
const summary = computed(() => {
  if (!annuity.value) return 'No quote';
  const { rate, atAge } = annuity.value;
  const size = share.value ? `${formatPercent(share.value)} of the balance` : 'not bought';
  if (atAge === undefined) return `Quoted at ${formatPercent(rate)}; ${size}`;
  return `${formatPercent(rate)} at ${atAge}; ${share.value === undefined ? 'the best amount' : size}`;
});
/** These need more room than a field has. */
const problems = computed(() =>
  problemsWithin(at()).filter(({ path }) => path.length === 2 || path[2] === 'atAge'),
);
</script>

<template>
  <FormSection title="Annuity" :summary="summary" :problem-count="problemsWithin(at()).length" starts-folded>
    <div class="fields">
      <FormField label="Quoted rate" :problem="problemAt(at('rate'))">
        <NumberField
          :model-value="annuity?.rate"
          kind="percent"
          optional
          placeholder="None"
          :step="0.001"
          :data-path="at('rate').join('.')"
          @update:model-value="replace(withAnnuityRate(input, $event), at('rate').join('.'))"
          @clear="set(at(), undefined)"
        />
      </FormField>
      <template v-if="annuity">
        <FormField label="Payments">
          <SelectField
            :model-value="annuity.indexed === false ? 'level' : 'indexed'"
            :options="PAYMENTS"
            @update:model-value="set(at('indexed'), $event === 'indexed')"
          />
        </FormField>
        <FormField label="Share of the balance" :problem="problemAt(at('share'))">
          <NumberField
            :model-value="share"
            kind="percent"
            optional
            :placeholder="isLater ? 'The best' : '0'"
            :step="0.05"
            :data-path="at('share').join('.')"
            @update:model-value="replace(withAnnuityShare(input, $event), at('share').join('.'))"
            @clear="replace(withAnnuityShare(input, undefined))"
          />
        </FormField>
        <FormField label="Bought at age">
          <NumberField
            :model-value="annuity.atAge"
            optional
            lazy
            placeholder="Today"
            :step="1"
            :aria-invalid="problems.length > 0 ? true : undefined"
            :data-path="at('atAge').join('.')"
            @update:model-value="replace(withAnnuityAge(input, $event), at('atAge').join('.'))"
            @clear="replace(withAnnuityAge(input, undefined))"
          />
        </FormField>
        <PlanField
          v-if="input.income?.partner || annuity.survivorShare !== undefined"
          label="The partner then gets"
          title="After the saver’s death, as a share of the annuity"
          :path="at('survivorShare')"
          kind="percent"
          :fallback="1"
          :step="0.25"
        />
      </template>
    </div>
    <ProblemList :problems="problems" />
    <p class="hint">
      The first year’s income as a share of the price. Use a quote for the age at which it is bought{{
        input.income?.partner ? ', and for what the partner gets after the saver’s death' : ''
      }}.
      {{
        isLater
          ? 'Without a share, the plan chooses the amount by the balance then.'
          : 'The Annuity tab shows what each share is worth.'
      }}
    </p>
  </FormSection>
</template>
