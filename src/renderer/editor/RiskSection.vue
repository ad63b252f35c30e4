<script setup lang="ts">
import { Plus } from '@lucide/vue';
import { computed } from 'vue';
import { measureOf, type RiskSpec } from '../../core/model/risk/measures.ts';
import { SIZE_LIMITS } from '../../core/size-limits.ts';
import AppButton from '../controls/AppButton.vue';
import { RISK_CHOICES, risksOf, typicalWealth, withNewRisk } from '../plan/risks.ts';
import { useForm } from './form.ts';
import FormSection from './FormSection.vue';
import GoalFields from './GoalFields.vue';
import RiskRow from './RiskRow.vue';

const { input, scenario, replace, problemsWithin } = useForm();

const risks = computed(() => risksOf(input.value));
const summary = computed(() =>
  risks.value
    .map((risk) =>
      risk.measure === 'miss'
        ? measureOf(risk as RiskSpec).moneyLabel(risk as RiskSpec)
        : RISK_CHOICES.find(({ value }) => value === risk.measure)?.label,
    )
    .join(', '),
);
</script>

<template>
  <FormSection
    title="Risk and goal"
    :summary="summary"
    :problem-count="problemsWithin(['risks'], ['goal']).length"
    starts-folded
  >
    <RiskRow v-for="(risk, index) in risks" :key="index" :risk="risk" :index="index" />

    <div>
      <AppButton
        :icon="Plus"
        :disabled="risks.length >= SIZE_LIMITS.risks"
        @click="replace(withNewRisk(input, typicalWealth(scenario)))"
      >
        Add risk measure
      </AppButton>
    </div>
    <GoalFields :path="['goal']" :risk="risks[0]" label="Find" />
  </FormSection>
</template>
