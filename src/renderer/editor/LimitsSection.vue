<script setup lang="ts">
import { computed } from 'vue';
import { formatDecimal, formatPercent } from '../../core/text/format.ts';
import type { Anchor } from '../plan/pasted-table.ts';
import { isAboutLimits } from '../plan/problem-words.ts';
import AgeLimitsTable from './AgeLimitsTable.vue';
import { useAssetPasting } from './asset-pasting.ts';
import EntryTable from './EntryTable.vue';
import { useForm } from './form.ts';
import FormSection from './FormSection.vue';
import PlanNumber from './PlanNumber.vue';
import ProblemList from './ProblemList.vue';
import RangeFields from './RangeFields.vue';

const { input, problemsWithin } = useForm();
const pasteIntoAssets = useAssetPasting();

const maxTotal = computed(() => input.value.limits?.maxTotal ?? 1);
const problems = computed(() => problemsWithin([]).filter(isAboutLimits));
const summary = computed(() => {
  const { market, limits } = input.value;
  const isCapped = market.assets.some(({ min = 0, max = Infinity }) => min > 0 || max < maxTotal.value);
  const centre = limits?.around === 'own' ? 'own strategy' : 'glide path';
  const others = [
    ...(limits?.byAge?.length ? ['limits by age'] : []),
    ...(isCapped ? ['limits by asset'] : []),
  ];
  if (limits?.range !== undefined)
    return [`Within ${formatDecimal(100 * limits.range)} points of the ${centre}`, ...others].join(', ');
  return [
    limits?.minTotal === 1 && maxTotal.value === 1
      ? 'Fully invested'
      : `Up to ${formatPercent(maxTotal.value)} invested`,
    market.assets.some(({ min = 0 }) => min < 0) ? 'shorting' : 'no shorting',
    ...others,
  ].join(', ');
});

function paste(table: string[][], anchor: Anchor): void {
  pasteIntoAssets(table, anchor, ['name', 'min', 'max']);
}
</script>

<template>
  <FormSection title="Limits" :summary="summary" :problem-count="problems.length" starts-folded>
    <EntryTable label="Limits" :paste="paste">
      <thead>
        <tr>
          <th scope="col">Share of the balance</th>
          <th scope="col" class="figures">At least</th>
          <th scope="col" class="figures">At most</th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="({ name }, index) in input.market.assets" :key="index">
          <th scope="row" :title="name">{{ name }}</th>
          <td>
            <PlanNumber
              :path="['market', 'assets', index, 'min']"
              kind="percent"
              :fallback="0"
              :aria-label="`${name}, at least`"
            />
          </td>
          <td>
            <PlanNumber
              :path="['market', 'assets', index, 'max']"
              kind="percent"
              :fallback="maxTotal"
              :aria-label="`${name}, at most`"
            />
          </td>
        </tr>
      </tbody>
      <tfoot @paste.stop>
        <tr>
          <th scope="row">All assets</th>
          <td>
            <PlanNumber
              :path="['limits', 'minTotal']"
              kind="percent"
              fallback="None"
              aria-label="All assets, at least"
            />
          </td>
          <td>
            <PlanNumber
              :path="['limits', 'maxTotal']"
              kind="percent"
              :fallback="1"
              aria-label="All assets, at most"
            />
          </td>
        </tr>
      </tfoot>
    </EntryTable>
    <p class="hint">Cash takes the rest. A total over 100% borrows, and a share under 0 sells short.</p>
    <AgeLimitsTable />
    <RangeFields />
    <ProblemList :problems="problems" />
  </FormSection>
</template>

<style scoped>
.figures {
  width: 82px;
}
</style>
