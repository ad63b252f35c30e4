<script setup lang="ts">
import { computed } from 'vue';
import { describePeriods, wholeRows } from '../../core/model/history/history.ts';
import { expectedReturnsOf } from '../../core/import/history/to-market.ts';
import { columnsOf } from '../../core/model/market/bootstrap.ts';
import { formatNumber } from '../../core/text/format.ts';
import SelectField from '../controls/SelectField.vue';
import type { MarketInput } from '../plan/inputs.ts';
import EntryTable from './EntryTable.vue';
import { useForm } from './form.ts';
import PlanNumber from './PlanNumber.vue';
import BlockLengthField from '../history/BlockLengthField.vue';

const { market } = defineProps<{ market: Extract<MarketInput, { model: 'bootstrap' }> }>();
const { scenario, set } = useForm();

const columns = computed(() => columnsOf(market.assets));
const series = computed(() => market.history.series.map(({ name }) => ({ value: name, label: name })));
const rows = computed(() =>
  describePeriods(market.history, wholeRows(market.history, columns.value).periods),
);
/** In per cent, to show where the planner has set none. */
const ownReturns = computed(() =>
  scenario.value ? expectedReturnsOf(scenario.value).map((rate) => formatNumber(100 * rate, 2)) : [],
);
</script>

<template>
  <EntryTable label="Series of the history">
    <thead>
      <tr>
        <th scope="col">Asset</th>
        <th scope="col" class="series">Series</th>
        <th scope="col" class="return">Recentre on</th>
      </tr>
    </thead>
    <tbody>
      <tr v-for="({ name }, asset) in market.assets" :key="asset">
        <th scope="row" :title="name">{{ name }}</th>
        <td>
          <SelectField
            :model-value="columns[asset]"
            :options="series"
            :aria-label="`${name}, series`"
            @update:model-value="set(['market', 'assets', asset, 'column'], $event)"
          />
        </td>
        <td>
          <PlanNumber
            :path="['market', 'assets', asset, 'expectedReturn']"
            kind="percent"
            :fallback="ownReturns[asset] ?? ''"
            :aria-label="`${name}, expected return`"
          />
        </td>
      </tr>
    </tbody>
  </EntryTable>
  <div class="source">
    <BlockLengthField
      :history="market.history"
      :block-length="market.blockLength"
      @change="set(['market', 'blockLength'], $event)"
    />
    <p class="hint">From “{{ market.history.name }}”: {{ rows }}. A blank return keeps the history’s own.</p>
  </div>
</template>

<style scoped>
.series {
  text-align: left;
}

.return {
  width: 98px;
}

.select-field {
  display: flex;
}

.source {
  display: grid;
  grid-template-columns: 112px minmax(0, 1fr);
  align-items: end;
  gap: var(--space-3);
  overflow-wrap: anywhere;
}
</style>
