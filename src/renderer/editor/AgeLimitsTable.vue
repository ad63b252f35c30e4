<script setup lang="ts">
import { Plus } from '@lucide/vue';
import { computed, ref } from 'vue';
import type { FieldPath } from '../../core/input-error.ts';
import { timeWord } from '../../core/model/scenario/timeline.ts';
import { SIZE_LIMITS } from '../../core/size-limits.ts';
import AppButton from '../controls/AppButton.vue';
import CheckField from '../controls/CheckField.vue';
import { assetNames } from '../plan/assets.ts';
import { withoutAgeLimit } from '../plan/mixes.ts';
import { addAgeLimit } from './age-limits.ts';
import EntryTable from './EntryTable.vue';
import { useForm } from './form.ts';
import PlanNumber from './PlanNumber.vue';
import StageHeading from './StageHeading.vue';

const NAME_WIDTH = 150;
const ENTRY_WIDTH = 72;

const { input, replace } = useForm();

const entries = computed(() => input.value.limits?.byAge ?? []);
const unit = computed(() => timeWord(input.value));
const hasMinimums = computed(() =>
  entries.value.some(({ min = {}, minTotal }) => minTotal !== undefined || Object.keys(min).length > 0),
);
const wantsMinimums = ref(false);

const rows = computed(() => {
  const side = (key: string, words: string): { label: string; field: FieldPath }[] => [
    ...assetNames(input.value).map((name) => ({ label: `${name}, ${words}`, field: [key, name] })),
    { label: `All assets, ${words}`, field: [`${key}Total`] },
  ];
  return [
    ...side('max', 'at most'),
    ...(hasMinimums.value || wantsMinimums.value ? side('min', 'at least') : []),
  ];
});
</script>

<template>
  <template v-if="entries.length > 0">
    <EntryTable :label="`Limits by ${unit}`" :min-width="NAME_WIDTH + ENTRY_WIDTH * entries.length">
      <colgroup>
        <col />
        <col :span="entries.length" :style="{ width: `${ENTRY_WIDTH}px` }" />
      </colgroup>
      <thead>
        <tr>
          <th scope="row">From {{ unit }}</th>
          <td v-for="(_, index) in entries" :key="index">
            <StageHeading
              :path="['limits', 'byAge', index]"
              :label="`limit ${index + 1}`"
              is-removable
              @remove="replace(withoutAgeLimit(input, index))"
            />
          </td>
        </tr>
      </thead>
      <tbody>
        <tr v-for="{ label, field } in rows" :key="field.join('.')">
          <th scope="row" :title="label">{{ label }}</th>
          <td v-for="(_, index) in entries" :key="index">
            <PlanNumber
              :path="['limits', 'byAge', index, ...field]"
              kind="percent"
              fallback="–"
              :aria-label="`${label}, limit ${index + 1}`"
            />
          </td>
        </tr>
      </tbody>
    </EntryTable>
    <p class="hint">Each column holds until the next, on top of the limits above.</p>
  </template>
  <div class="row">
    <AppButton
      :icon="Plus"
      :disabled="entries.length >= SIZE_LIMITS.ageLimits"
      @click="addAgeLimit(undefined, { input, replace })"
    >
      Add a limit by {{ unit }}
    </AppButton>
    <CheckField v-if="entries.length > 0 && !hasMinimums" v-model="wantsMinimums" class="hint"
      >With minimums</CheckField
    >
  </div>
</template>
