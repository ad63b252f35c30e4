<script setup lang="ts">
import { Table2, X } from '@lucide/vue';
import { computed, ref } from 'vue';
import type { FieldPath } from '../../../core/input-error.ts';
import type { Life } from '../../../core/model/life/life.ts';
import AppButton from '../../controls/AppButton.vue';
import FormField from '../../controls/FormField.vue';
import NumberField from '../../controls/NumberField.vue';
import { focusField, useForm } from '../../editor/form.ts';
import { valueAt } from '../../plan/field-path.ts';
import { USUAL_LIFE } from '../../plan/inputs.ts';
import LifeTableDialog from './LifeTableDialog.vue';
import { expectancyProblem, expectedAgeOf, lifeExpecting } from './lives.ts';

/** Two cells of a grid of fields. `age` is this person's when income starts, from which their life is counted. */
const { path, age } = defineProps<{ path: FieldPath; age: number; whose: string; optional?: boolean }>();
const { input, set, problemAt } = useForm();

const isImporting = ref(false);
const life = computed(() => valueAt(input.value, path) as Life | undefined);
const expectedAge = computed(() => life.value && expectedAgeOf(life.value, age));

/** The button that was pressed gives way to another, so the focus moves to the field, once any dialog has closed. */
function use(next: Life): void {
  set(path, next);
  setTimeout(() => focusField(path));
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
      @update:model-value="set(path, lifeExpecting($event, age, life))"
      @clear="set(path, undefined)"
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
