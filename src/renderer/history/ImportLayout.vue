<script setup lang="ts">
import { computed } from 'vue';
import { FREQUENCIES } from '../../core/model/history/calendar.ts';
import type { Layout } from '../../core/import/reading/reading.ts';
import {
  DECIMAL_WORDS,
  describeRows,
  ORDER_WORDS,
  SEPARATOR_WORDS,
  TIME_ZONE_WORDS,
} from '../../core/import/reading/words.ts';
import { ENCODINGS } from '../../core/text/decode.ts';
import AppButton from '../controls/AppButton.vue';
import type { Option } from '../controls/option.ts';
import FormField from '../controls/FormField.vue';
import SelectField from '../controls/SelectField.vue';
import { capitalised } from '../../core/text/format.ts';
import { useImportStore } from './import-store.ts';

type Choices = Option<string | number>[];

const importer = useImportStore();

const worded = (words: Record<string, string>): Choices =>
  Object.entries(words).map(([value, label]) => ({ value, label }));
const numbered = (word: string, count: number): Choices =>
  Array.from({ length: count + 1 }, (_, value) => ({
    value,
    label: value === 0 ? 'None' : `${word} ${value}`,
  }));

/** Until a reading succeeds, nothing is known about what applies, and so every guess is offered. */
const guesses = computed(() => {
  const { reading, options } = importer;
  const tables = reading?.tables ?? [];
  const all: { key: keyof Layout; label: string; choices: Choices }[] = [
    { key: 'table', label: 'Table', choices: tables.map((label, index) => ({ value: index + 1, label })) },
    { key: 'encoding', label: 'Encoding', choices: ENCODINGS.map((value) => ({ value, label: value })) },
    { key: 'separator', label: 'Separator', choices: worded(SEPARATOR_WORDS) },
    { key: 'decimal', label: 'Decimal mark', choices: worded(DECIMAL_WORDS) },
    { key: 'headerRow', label: 'Header', choices: numbered('Row', Math.max(20, reading?.rows.first ?? 0)) },
    { key: 'dateColumn', label: 'Dates', choices: numbered('Column', reading?.excerpt.header.length ?? 20) },
    { key: 'dates', label: 'Date order', choices: worded(ORDER_WORDS) },
    { key: 'timeZone', label: 'Times', choices: reading ? worded(TIME_ZONE_WORDS) : [] },
    {
      key: 'frequency',
      label: 'Frequency',
      choices: FREQUENCIES.map((value) => ({ value, label: capitalised(value) })),
    },
  ];
  return all.flatMap(({ key, label, choices }) => {
    const value = options[key] ?? reading?.layout[key];
    if (choices.length < 2 || (reading && value === undefined)) return [];
    return [
      {
        key,
        label,
        value: value ?? '',
        choices: value === undefined ? [{ value: '', label: 'Automatic' }, ...choices] : choices,
      },
    ];
  });
});
</script>

<template>
  <div class="guesses" role="group" aria-label="How the file is read">
    <FormField v-for="{ key, label, value, choices } in guesses" :key="key" :class="key" :label="label">
      <SelectField
        :model-value="value"
        :options="choices"
        @update:model-value="importer.changeLayout({ [key]: $event })"
      />
    </FormField>
    <AppButton v-if="importer.isChanged" variant="quiet" @click="importer.reset">Guess again</AppButton>
  </div>
  <details v-if="importer.reading && !importer.failure">
    <summary class="hint">{{ describeRows(importer.reading) }}</summary>
    <div class="excerpt card" role="group" aria-label="The first rows" tabindex="0">
      <table class="data-table">
        <thead>
          <tr>
            <th scope="col">Row</th>
            <th v-for="name in importer.reading.excerpt.header" :key="name" scope="col">{{ name }}</th>
          </tr>
        </thead>
        <tbody>
          <tr v-for="{ number, cells } in importer.reading.excerpt.rows" :key="number">
            <th class="muted" scope="row">{{ number }}</th>
            <td v-for="(cell, column) in cells" :key="column">{{ cell }}</td>
          </tr>
        </tbody>
      </table>
    </div>
  </details>
</template>

<style scoped>
.guesses {
  display: flex;
  align-items: end;
  gap: var(--space-2);
}

.guesses > .form-field {
  flex: 0 1 132px;
  min-width: 0;
}

.guesses > .table {
  flex-basis: 220px;
}

summary {
  cursor: pointer;
}

.excerpt {
  margin-top: var(--space-2);
  overflow: auto;
  white-space: nowrap;
}
</style>
