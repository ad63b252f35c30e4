<script setup lang="ts">
import { computed } from 'vue';
import { describePeriods, wholeRows } from '../../core/history/history.ts';
import { expectedReturnsOf } from '../../core/history/to-market.ts';
import { columnsOf } from '../../core/market/bootstrap.ts';
import { formatNumber } from '../../core/text/format.ts';
import NumberField from '../controls/NumberField.vue';
import SelectField from '../controls/SelectField.vue';
import { useScenariosStore } from '../stores/scenarios.ts';
import BlockLengthField from './BlockLengthField.vue';

const scenarios = useScenariosStore();

const market = computed(() =>
  scenarios.input?.market.model === 'bootstrap' ? scenarios.input.market : undefined,
);
const columns = computed(() => columnsOf(market.value?.assets ?? []));
const series = computed(
  () => market.value?.history.series.map(({ name }) => ({ value: name, label: name })) ?? [],
);
const rows = computed(
  () =>
    market.value &&
    describePeriods(market.value.history, wholeRows(market.value.history, columns.value).periods),
);
/** In per cent, to show where the planner has set none. */
const ownReturns = computed(() =>
  scenarios.scenario ? expectedReturnsOf(scenarios.scenario).map((rate) => formatNumber(100 * rate, 2)) : [],
);

function setField(asset: number, field: 'column' | 'expectedReturn', value?: string | number): void {
  scenarios.set(['market', 'assets', asset, field], value);
}
</script>

<template>
  <template v-if="market">
    <table class="series" aria-label="Series of the history">
      <thead>
        <tr class="hint">
          <th scope="col">Asset</th>
          <th scope="col">Series</th>
          <th scope="col">Recentre on</th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="({ name, expectedReturn }, asset) in market.assets" :key="asset">
          <th class="truncate" scope="row" :title="name">{{ name }}</th>
          <td>
            <SelectField
              :model-value="columns[asset]"
              :options="series"
              :aria-label="`${name}, series`"
              @update:model-value="setField(asset, 'column', $event)"
            />
          </td>
          <td>
            <NumberField
              :model-value="expectedReturn"
              kind="percent"
              optional
              :placeholder="ownReturns[asset]"
              :aria-label="`${name}, expected return`"
              @update:model-value="setField(asset, 'expectedReturn', $event)"
              @clear="setField(asset, 'expectedReturn')"
            />
          </td>
        </tr>
      </tbody>
    </table>
    <div class="source">
      <BlockLengthField
        :history="market.history"
        :block-length="market.blockLength"
        @change="scenarios.set(['market', 'blockLength'], $event)"
      />
      <p class="hint">
        From “{{ market.history.name }}”: {{ rows }}. A blank return keeps the history’s own.
      </p>
    </div>
  </template>
</template>

<style scoped>
.series {
  width: 100%;
  border-spacing: 0;
  table-layout: fixed;
}

.series :is(th, td) {
  padding: 2px 0 2px var(--space-1);
  font-weight: 400;
  text-align: left;
}

.series th:first-child {
  padding-left: 0;
}

.series thead th:last-child {
  width: 88px;
}

.source {
  display: grid;
  grid-template-columns: 112px minmax(0, 1fr);
  align-items: end;
  gap: var(--space-3);
  overflow-wrap: anywhere;
}
</style>
