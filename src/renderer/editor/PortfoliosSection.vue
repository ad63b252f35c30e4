<script setup lang="ts">
import { Plus, X } from '@lucide/vue';
import { computed } from 'vue';
import { SIZE_LIMITS } from '../../core/size-limits.ts';
import { formatPercent } from '../../core/text/format.ts';
import AppButton from '../controls/AppButton.vue';
import { assetNames } from '../plan/assets.ts';
import { cashShare, withNewPortfolio } from '../plan/mixes.ts';
import CautionList from './CautionList.vue';
import { useForm } from './form.ts';
import FormSection from './FormSection.vue';
import PlanField from './PlanField.vue';
import PlanText from './PlanText.vue';
import ProblemList from './ProblemList.vue';

const FEWEST = 2;

const { input, set, replace, problemsWithin } = useForm();

const problems = computed(() => problemsWithin(['portfolios']));
const portfolios = computed(() =>
  (input.value.portfolios ?? []).map(({ name, mix }, index) => ({
    path: ['portfolios', index],
    cash: cashShare(mix),
    label: name || `portfolio ${index + 1}`,
  })),
);
const summary = computed(() => portfolios.value.map(({ label }) => label).join(', ') || 'None');
</script>

<template>
  <FormSection title="Model portfolios" :summary="summary" :problem-count="problems.length" starts-folded>
    <p class="hint">With a firm’s own portfolios, the advice names one of them for each age and balance.</p>
    <div v-for="({ path, cash, label }, index) in portfolios" :key="index" class="entry">
      <div class="row">
        <PlanText class="spacer" :path="[...path, 'name']" :aria-label="`Name of portfolio ${index + 1}`" />
        <span class="cash hint">Cash {{ formatPercent(cash) }}</span>
        <AppButton
          variant="quiet"
          :icon="X"
          :label="`Remove ${label}`"
          :disabled="portfolios.length <= FEWEST"
          @click="set(path, undefined)"
        />
      </div>
      <div class="fields">
        <PlanField
          v-for="name in assetNames(input)"
          :key="name"
          :label="name"
          :title="name"
          :path="[...path, 'mix', name]"
          kind="percent"
          :fallback="0"
          :aria-label="`${name}, ${label}`"
        />
      </div>
      <CautionList :paths="[path]" />
    </div>
    <ProblemList :problems="problems" />
    <div class="row">
      <AppButton
        :icon="Plus"
        :disabled="portfolios.length >= SIZE_LIMITS.portfolios"
        @click="replace(withNewPortfolio(input))"
      >
        {{ portfolios.length > 0 ? 'Add portfolio' : 'Use model portfolios' }}
      </AppButton>
      <AppButton v-if="portfolios.length > 0" variant="quiet" @click="set(['portfolios'], undefined)">
        Remove all
      </AppButton>
    </div>
  </FormSection>
</template>

<style scoped>
.cash {
  flex: none;
  font-variant-numeric: tabular-nums;
}
</style>
