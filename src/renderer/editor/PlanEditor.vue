<script setup lang="ts">
import FlowsSection from './FlowsSection.vue';
import { useForm } from './form.ts';
import FormSection from './FormSection.vue';
import LimitsSection from './LimitsSection.vue';
import MarketSection from './MarketSection.vue';
import OwnStrategySection from './OwnStrategySection.vue';
import PlanText from './PlanText.vue';
import RiskSection from './RiskSection.vue';
import SaverSection from './SaverSection.vue';
import SolverSection from './SolverSection.vue';

const { input, problemsWithin } = useForm();
</script>

<template>
  <form aria-label="Plan" novalidate @submit.prevent>
    <SaverSection />
    <FlowsSection />
    <MarketSection />
    <LimitsSection />
    <RiskSection />
    <OwnStrategySection />
    <FormSection title="Notes" :summary="input.notes" :problem-count="problemsWithin(['notes']).length">
      <PlanText :path="['notes']" multiline :maxlength="10_000" aria-label="Notes on the plan" />
    </FormSection>
    <SolverSection />
  </form>
</template>
