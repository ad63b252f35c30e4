<script setup lang="ts">
import { Plus } from '@lucide/vue';
import { computed, nextTick } from 'vue';
import type { Problem } from '../../core/input-error.ts';
import { SIZE_LIMITS } from '../../core/size-limits.ts';
import AppButton from '../controls/AppButton.vue';
import FormField from '../controls/FormField.vue';
import SelectField from '../controls/SelectField.vue';
import { assetNames, withNewAsset } from '../plan/assets.ts';
import { isImpossibleMatrix } from '../plan/correlations.ts';
import type { MarketInput } from '../plan/inputs.ts';
import { withModel } from '../plan/market-model.ts';
import { isAboutLimits } from '../plan/problem-words.ts';
import { useLayoutStore } from '../stores/layout.ts';
import CautionList from './CautionList.vue';
import BootstrapFields from './BootstrapFields.vue';
import HistoryImport from '../history/HistoryImport.vue';
import AssetTable from './AssetTable.vue';
import CorrelationGrid from './CorrelationGrid.vue';
import CorrelationMending from './CorrelationMending.vue';
import { focusField, useForm } from './form.ts';
import FormSection from './FormSection.vue';
import FrictionFields from './FrictionFields.vue';
import JumpTable from './JumpTable.vue';
import PlanField from './PlanField.vue';
import ProblemList from './ProblemList.vue';

const MODELS: Record<MarketInput['model'], { label: string; meaning: string }> = {
  lognormal: {
    label: 'Lognormal',
    meaning: 'A year’s mean return, before fees and inflation, as assumptions are published.',
  },
  jumps: {
    label: 'With jumps',
    meaning: 'Drift is continuously compounded, jumps included. Volatility is between jumps.',
  },
  euler: {
    label: 'Euler steps',
    meaning: 'Each step’s return is normal, with this yearly drift and volatility.',
  },
  bootstrap: { label: 'From history', meaning: 'Runs of past returns, drawn at random.' },
};

const layout = useLayoutStore();
const { input, isCurrentScenario, replace, problemsWithin } = useForm();

const market = computed(() => input.value.market);
/** Only an imported history leads to the bootstrap. */
const isOffered = (model: MarketInput['model']): boolean =>
  model !== 'bootstrap' && (model !== 'euler' || layout.isExpert);
const models = computed(() =>
  (Object.keys(MODELS) as MarketInput['model'][])
    .filter((model) => model === market.value.model || isOffered(model))
    .map((value) => ({ value, label: MODELS[value].label })),
);
const problems = computed(() =>
  problemsWithin(['market'], ['inflation']).filter(
    (problem) => !isAboutLimits(problem) && !isMirrored(problem),
  ),
);
const tableProblems = computed(() =>
  problems.value.filter(
    ({ path }) =>
      ['assets', 'correlation', 'history', 'blockLength'].includes(String(path[1])) &&
      path[3] !== 'tradingCost',
  ),
);

/** The grid shows each pair once, below the diagonal. */
function isMirrored({ path: [, part, row, column] }: Problem): boolean {
  return part === 'correlation' && row < column;
}

function setModel(model: MarketInput['model']): void {
  if (model !== 'bootstrap') replace(withModel(input.value, model));
}

async function add(): Promise<void> {
  replace(withNewAsset(input.value));
  await nextTick();
  focusField(['market', 'assets', market.value.assets.length - 1, 'name']);
}
</script>

<template>
  <FormSection title="Market" :summary="assetNames(input).join(', ')" :problem-count="problems.length">
    <div class="fields">
      <FormField label="Model">
        <SelectField :model-value="market.model" :options="models" @update:model-value="setModel" />
      </FormField>
      <PlanField label="Cash rate" :path="['market', 'cashRate']" kind="percent" :step="0.001" />
      <PlanField label="Inflation" :path="['inflation']" kind="percent" :fallback="0" :step="0.001" />
    </div>
    <AssetTable />
    <CautionList :paths="[['market'], ['inflation']]" />
    <JumpTable v-if="market.model === 'jumps'" :market="market" />
    <BootstrapFields v-if="market.model === 'bootstrap'" :market="market" />
    <CorrelationGrid v-else-if="market.assets.length > 1" />
    <ProblemList :problems="tableProblems" />
    <CorrelationMending v-if="problems.some(isImpossibleMatrix)" />
    <p class="hint">{{ MODELS[market.model].meaning }} The tables take a paste from a spreadsheet.</p>
    <div class="row">
      <AppButton :icon="Plus" :disabled="market.assets.length >= SIZE_LIMITS.assets" @click="add">
        Add asset
      </AppButton>
      <HistoryImport v-if="isCurrentScenario" />
    </div>
    <FrictionFields />
  </FormSection>
</template>
