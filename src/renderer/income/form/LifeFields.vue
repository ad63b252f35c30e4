<script setup lang="ts">
import { Table2, X } from '@lucide/vue';
import { computed, ref } from 'vue';
import type { FieldPath } from '../../../core/input-error.ts';
import type { Life } from '../../../core/model/life/life.ts';
import AppButton from '../../controls/AppButton.vue';
import FormField from '../../controls/FormField.vue';
import NumberField from '../../controls/NumberField.vue';
import { focusField, useForm } from '../../editor/form.ts';
import { valueAt, withValue } from '../../plan/field-path.ts';
import { USUAL_LIFE } from '../../plan/inputs.ts';
import { useNoticesStore } from '../../stores/notices.ts';
import LifeTableDialog from './LifeTableDialog.vue';
import { expectancyProblem, expectedAgeOf, lifeExpecting } from './lives.ts';

/** Two cells of a grid of fields. `age` is this person's when income starts, from which their life is counted. */
const { path, age } = defineProps<{ path: FieldPath; age: number; whose: string; optional?: boolean }>();
const notices = useNoticesStore();
const { input, replace, set, problemAt } = useForm();

const isImporting = ref(false);
const life = computed(() => valueAt(input.value, path) as Life | undefined);
const expectedAge = computed(() => life.value && expectedAgeOf(life.value, age));

/** The button that was pressed gives way to another, so the focus moves to the field, once any dialog has closed. */
function use(next: Life): void {
  set(path, next);
  setTimeout(() => focusField(path));
}

/** A table has its own expectancy, so a typed one takes its place. */
function expect(expected: number | undefined): void {
  const before = life.value;
  const next = expected === undefined ? undefined : lifeExpecting(expected, age, before);
  replace(withValue(input.value, path, next), before?.model === 'table' ? undefined : path.join('.'));
  if (before?.model !== 'table') return;
  const table = before.name ? `The life table “${before.name}”` : 'The life table';
  notices.show({ text: `${table} is no longer used. Undo brings it back.` });
}

const dropTable = (): void => use(lifeExpecting(expectedAge.value ?? 0, age) ?? USUAL_LIFE);
</script>

<template>
  <FormField :label="`${whose} lives to`">
    <NumberField
      :model-value="expectedAge"
      lazy
      :optional="optional"
      :placeholder="life ? 'Unknown' : 'Plan’s end'"
      :step="1"
      :refuse="(typed) => expectancyProblem(typed, age, life)"
      :aria-invalid="problemAt(path) ? true : undefined"
      :data-path="path.join('.')"
      @update:model-value="expect"
      @clear="expect(undefined)"
    />
  </FormField>
  <div class="beside row double">
    <template v-if="life?.model === 'table'">
      <span class="truncate spacer" :title="life.name">{{ life.name || 'A life table' }}</span>
      <AppButton
        variant="quiet"
        :icon="X"
        :label="`Remove the ${whose.toLowerCase()}’s life table`"
        @click="dropTable"
      />
    </template>
    <AppButton v-else :icon="Table2" @click="isImporting = true">
      Use a life table…<span class="visually-hidden"> for the {{ whose.toLowerCase() }}</span>
    </AppButton>
    <LifeTableDialog v-if="isImporting" :whose="whose" :age="age" @use="use" @close="isImporting = false" />
  </div>
</template>
