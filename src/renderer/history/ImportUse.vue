<script setup lang="ts">
import { computed } from 'vue';
import { fitTable } from '../../core/presentation/history/charts.ts';
import { periodName } from '../../core/model/history/history.ts';
import type { Reading } from '../../core/import/reading/reading.ts';
import { formatPercent } from '../../core/text/format.ts';
import FigureTable from '../charts/FigureTable.vue';
import CheckField from '../controls/CheckField.vue';
import type { Option } from '../controls/option.ts';
import FormField from '../controls/FormField.vue';
import SegmentedControl from '../controls/SegmentedControl.vue';
import SelectField from '../controls/SelectField.vue';
import { useAdoptionStore, type Use } from './adoption-store.ts';
import BlockLengthField from './BlockLengthField.vue';

const USES: Option<Use>[] = [
  { value: 'lognormal', label: 'Fit a market' },
  { value: 'bootstrap', label: 'Resample' },
  { value: 'stress', label: 'Only for stress tests' },
];

const { reading } = defineProps<{ reading: Reading }>();
const adoption = useAdoptionStore();

const periods = computed(() => {
  const { history } = reading;
  const names =
    history.start === undefined
      ? []
      : history.series[0].returns.map((_, index) => periodName(history, index));
  return names.map((value) => ({ value, label: value }));
});
/** No column has such a name, because names are trimmed. */
const ALREADY_REAL = ' real';
const columns = computed(() => reading.series.map(({ name }) => ({ value: name, label: `From ${name}` })));
const cashChoices = computed(() => [
  { value: '', label: adoption.earlier?.history.cash ? 'From the file before' : 'Keep the plan’s' },
  ...columns.value,
]);
const inflationChoices = computed(() => [
  { value: '', label: adoption.earlier?.history.inflation ? 'From the file before' : 'Not known' },
  { value: ALREADY_REAL, label: 'Already taken off' },
  ...columns.value,
]);
function chooseInflation(choice: string): void {
  const isReal = choice === ALREADY_REAL;
  adoption.change({ isReal, inflation: isReal || choice === '' ? undefined : choice });
}
const cashHint = computed(() => {
  const { cashRate, inflation } = adoption.prepared.value ?? {};
  return cashRate === undefined
    ? undefined
    : `${formatPercent(cashRate, 2)} ${inflation === undefined ? 'a year' : 'after inflation'}`;
});
const table = computed(
  () => adoption.prepared.value && fitTable(adoption.prepared.value.fit, adoption.prepared.value.inflation),
);
</script>

<template>
  <section class="use card inset stack" aria-label="Use">
    <SegmentedControl v-model="adoption.use" label="Use the history to" :options="USES" />
    <div class="fields">
      <template v-if="periods.length > 0">
        <FormField label="From">
          <SelectField
            :model-value="adoption.settings.from ?? periods[0].value"
            :options="periods"
            @update:model-value="adoption.change({ from: $event })"
          />
        </FormField>
        <FormField label="To">
          <SelectField
            :model-value="adoption.settings.to ?? periods[periods.length - 1].value"
            :options="periods"
            @update:model-value="adoption.change({ to: $event })"
          />
        </FormField>
      </template>
      <FormField class="column" label="Inflation">
        <SelectField
          :model-value="adoption.settings.isReal ? ALREADY_REAL : (adoption.inflation ?? '')"
          :options="inflationChoices"
          @update:model-value="chooseInflation"
        />
      </FormField>
      <FormField class="column" label="Cash rate" :hint="cashHint">
        <SelectField
          :model-value="adoption.cash ?? ''"
          :options="cashChoices"
          @update:model-value="adoption.change({ cash: $event || undefined })"
        />
      </FormField>
      <BlockLengthField
        v-if="adoption.use === 'bootstrap'"
        :history="reading.history"
        :block-length="adoption.settings.blockLength"
        @change="adoption.change({ blockLength: $event })"
      />
    </div>
    <CheckField
      v-if="adoption.use === 'bootstrap'"
      :model-value="adoption.settings.recentre ?? false"
      @update:model-value="adoption.change({ recentre: $event })"
    >
      Recentre on the plan’s own expected returns
    </CheckField>
    <FigureTable v-if="table" class="fit" :table="table" />
  </section>
</template>

<style scoped>
.use {
  place-content: start stretch;
  justify-items: start;
}

.fields {
  display: flex;
  flex-wrap: wrap;
  align-items: start;
  width: 100%;
  gap: var(--space-2);
}

.fields > * {
  flex: 0 1 112px;
  min-width: 0;
}

.fields > .column {
  flex-basis: 150px;
}

.fit {
  width: 100%;
  max-height: 260px;
}
</style>
