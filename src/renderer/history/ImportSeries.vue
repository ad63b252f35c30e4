<script setup lang="ts">
import { computed, ref, useId } from 'vue';
import { meaningFrom, MEANINGS, meaningWord, type Reading } from '../../core/import/reading/reading.ts';
import { MEANING_WORDS } from '../../core/import/reading/words.ts';
import { formatNumber, formatPercent } from '../../core/text/format.ts';
import AppButton from '../controls/AppButton.vue';
import type { Option } from '../controls/option.ts';
import SelectField from '../controls/SelectField.vue';
import TextField from '../controls/TextField.vue';
import { useAdoptionStore } from './adoption-store.ts';
import { useImportStore } from './import-store.ts';

const ROWS_AT_ONCE = 100;
const MEANING_CHOICES = MEANINGS.map((value) => ({ value, label: MEANING_WORDS[value] }));

const { reading } = defineProps<{ reading: Reading }>();
const importer = useImportStore();
const adoption = useAdoptionStore();
const assetList = useId();

/** Thousands of rows at once would hold up the window. */
const shownCount = ref(ROWS_AT_ONCE);
const shownRows = computed(() =>
  adoption.rows.filter(({ isUsed }, index) => isUsed || index < shownCount.value),
);
const ofReturns = computed(() => reading.series.filter(({ kind }) => kind !== 'prices'));
const cashChoices = (name: string): Option<string>[] => [
  { value: '', label: 'Nothing' },
  ...ofReturns.value
    .filter((other) => other.name !== name)
    .map((other) => ({ value: other.name, label: other.name })),
];
</script>

<template>
  <div class="series card">
    <table class="data-table" aria-label="Series">
      <thead>
        <tr>
          <th scope="col">Series</th>
          <th scope="col" class="text">Holds</th>
          <th v-if="ofReturns.length > 1" scope="col" class="text">Cash to add back</th>
          <th scope="col" class="text">As the asset</th>
          <th scope="col" class="text">Span</th>
          <th scope="col">Returns</th>
          <th scope="col">Mean a year</th>
          <th scope="col">Volatility</th>
        </tr>
      </thead>
      <tbody>
        <tr
          v-for="{
            summary: { name, kind, unit, plus, first, last, count, yearly },
            isUsed,
            role,
            asset,
          } in shownRows"
          :key="name"
        >
          <th scope="row">
            <label class="row" :title="name">
              <input
                type="checkbox"
                :checked="isUsed"
                :disabled="role !== undefined"
                @change="adoption.ticks.set(name, !isUsed)"
              />
              <span class="name truncate">{{ name }}</span>
            </label>
          </th>
          <td class="meaning text">
            <SelectField
              :model-value="meaningWord({ kind, unit })"
              :options="MEANING_CHOICES"
              :aria-label="`${name}, holds`"
              @update:model-value="importer.changeColumn({ name, ...meaningFrom($event) })"
            />
          </td>
          <td v-if="ofReturns.length > 1" class="cash text">
            <SelectField
              v-if="isUsed && kind === 'returns'"
              :model-value="plus ?? ''"
              :options="cashChoices(name)"
              :aria-label="`${name}, cash to add back`"
              @update:model-value="importer.changeColumn({ name, plus: $event || undefined })"
            />
          </td>
          <td class="asset text">
            <TextField
              v-if="isUsed"
              :model-value="asset"
              :list="assetList"
              maxlength="200"
              :aria-label="`${name}, as the asset`"
              @update:model-value="adoption.names.set(name, $event)"
            />
            <span v-else-if="role" class="muted">{{ role }}</span>
          </td>
          <td class="text muted">{{ first }} to {{ last }}</td>
          <td>{{ formatNumber(count, 0) }}</td>
          <td class="figure truncate">{{ formatPercent(yearly.mean, 2) }}</td>
          <td class="figure truncate">{{ yearly.sd === null ? '–' : formatPercent(yearly.sd, 2) }}</td>
        </tr>
        <tr v-for="{ name, reason } in reading.leftOut.slice(0, shownCount)" :key="name">
          <th scope="row">
            <span class="row muted">
              <input type="checkbox" disabled :aria-label="name" />
              <span class="name truncate">{{ name }}</span>
            </span>
          </th>
          <td class="meaning text">
            <SelectField
              model-value=""
              :options="MEANING_CHOICES"
              :aria-label="`${name}, holds`"
              @update:model-value="$event && importer.changeColumn({ name, ...meaningFrom($event) })"
            />
          </td>
          <td class="reason text muted" :colspan="ofReturns.length > 1 ? 6 : 5">Left out: {{ reason }}.</td>
        </tr>
      </tbody>
    </table>
    <AppButton
      v-if="Math.max(adoption.rows.length, reading.leftOut.length) > shownCount"
      variant="quiet"
      @click="shownCount += ROWS_AT_ONCE"
    >
      Show more series
    </AppButton>
    <datalist :id="assetList">
      <option v-for="name in adoption.assetNames" :key="name" :value="name" />
    </datalist>
  </div>
</template>

<style scoped>
.series {
  max-height: 236px;
  overflow: auto;
  white-space: nowrap;
}

.series thead th {
  z-index: 1;
}

.series tbody :is(th, td) {
  height: calc(var(--control-height) + 7px);
  padding-block: 3px;
}

.name {
  max-width: 190px;
}

.meaning {
  width: 184px;
  min-width: 184px;
}

.cash {
  width: 120px;
  max-width: 120px;
}

td > .select-field {
  width: 100%;
}

.asset {
  width: 160px;
}

.figure {
  max-width: 100px;
}

.reason {
  white-space: normal;
}
</style>
