<script setup lang="ts">
import { Plus, X } from '@lucide/vue';
import { computed } from 'vue';
import { SIZE_LIMITS } from '../../core/size-limits.ts';
import AppButton from '../controls/AppButton.vue';
import { withNewPortfolio } from '../plan/mixes.ts';
import EntryTable from './EntryTable.vue';
import { useForm } from './form.ts';
import FormSection from './FormSection.vue';
import MixRows from './MixRows.vue';
import PlanText from './PlanText.vue';
import ProblemList from './ProblemList.vue';

const NAME_WIDTH = 100;
const PORTFOLIO_WIDTH = 94;
const FEWEST = 2;

const { input, set, replace, problemsWithin } = useForm();

const problems = computed(() => problemsWithin(['portfolios']));
const columns = computed(() =>
  (input.value.portfolios ?? []).map(({ name, mix }, index) => ({
    path: ['portfolios', index],
    mix,
    label: name || `portfolio ${index + 1}`,
  })),
);
const summary = computed(() => columns.value.map(({ label }) => label).join(', ') || 'None');
</script>

<template>
  <FormSection title="Model portfolios" :summary="summary" :problem-count="problems.length" starts-folded>
    <EntryTable
      v-if="columns.length > 0"
      label="Model portfolios"
      :min-width="NAME_WIDTH + PORTFOLIO_WIDTH * columns.length"
    >
      <colgroup>
        <col />
        <col :span="columns.length" :style="{ width: `${PORTFOLIO_WIDTH}px` }" />
      </colgroup>
      <thead>
        <tr>
          <th scope="row">Portfolio</th>
          <td v-for="({ path, label }, index) in columns" :key="index">
            <div class="column-heading">
              <AppButton
                variant="quiet"
                :icon="X"
                :label="`Remove ${label}`"
                :disabled="columns.length <= FEWEST"
                @click="set(path, undefined)"
              />
              <PlanText :path="[...path, 'name']" :aria-label="`Name of portfolio ${index + 1}`" />
            </div>
          </td>
        </tr>
      </thead>
      <MixRows :columns="columns" />
    </EntryTable>
    <ProblemList :problems="problems" />
    <p class="hint">With a firm’s own portfolios, the advice names one of them for each age and balance.</p>
    <div class="row">
      <AppButton
        :icon="Plus"
        :disabled="columns.length >= SIZE_LIMITS.portfolios"
        @click="replace(withNewPortfolio(input))"
      >
        {{ columns.length > 0 ? 'Add portfolio' : 'Use model portfolios' }}
      </AppButton>
      <AppButton v-if="columns.length > 0" variant="quiet" @click="set(['portfolios'], undefined)"
        >Remove all</AppButton
      >
    </div>
  </FormSection>
</template>

<style scoped>
.column-heading .input {
  text-align: right;
}
</style>
