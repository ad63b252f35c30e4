<script setup lang="ts">
import { Plus, X } from '@lucide/vue';
import { computed } from 'vue';
import type { DefaultField, SchemeInput } from '../../core/scheme/scenario.ts';
import { SIZE_LIMITS } from '../../core/size-limits.ts';
import { capitalised, formatPercent } from '../../core/text/format.ts';
import AppButton from '../controls/AppButton.vue';
import NumberField from '../controls/NumberField.vue';
import EntryTable from '../editor/EntryTable.vue';
import { useForm } from '../editor/form.ts';
import PlanNumber from '../editor/PlanNumber.vue';
import { assetNames } from '../plan/assets.ts';
import { cashShare } from '../plan/mixes.ts';
import { useProjectStore } from '../stores/project.ts';
import { stagesOf, withEarlierStage, withStages } from './edits.ts';
import { useSchemesStore } from './schemes-store.ts';

/** In pixels: the columns of time, cash and buttons together, and each asset's. */
const FIXED_WIDTH = 121;
const COLUMN_WIDTH = 70;

const { input, field } = defineProps<{ input: SchemeInput; field: DefaultField; label: string }>();

const schemes = useSchemesStore();
const project = useProjectStore();
const form = useForm();
const names = computed(() => assetNames(form.input.value));
const stages = computed(() => stagesOf(input, field));
const problems = computed(() => form.problemsWithin([field]));

function refuseTime(stage: number, years: number): string | undefined {
  if (years < 0 || years > SIZE_LIMITS.years) return `It must be from 0 to ${SIZE_LIMITS.years}.`;
  return stages.value.some(({ yearsToGo }, other) => other !== stage && yearsToGo === years)
    ? 'Another stage is at that time.'
    : undefined;
}

function setTime(stage: number, yearsToGo: number): void {
  schemes.replace(withStages(input, field, stages.value.with(stage, { ...stages.value[stage], yearsToGo })));
}
</script>

<template>
  <fieldset class="stack" :disabled="project.readOnly">
    <EntryTable :label="label" :min-width="FIXED_WIDTH + COLUMN_WIDTH * names.length">
      <thead>
        <tr>
          <th scope="col" class="time">Years to go</th>
          <th v-for="name in names" :key="name" scope="col" :title="name">{{ name }}</th>
          <th scope="col" class="time">Cash</th>
          <td class="actions" />
        </tr>
      </thead>
      <tbody>
        <tr v-for="({ yearsToGo, mix }, stage) in stages" :key="stage">
          <td>
            <NumberField
              :model-value="yearsToGo"
              lazy
              :refuse="(years) => refuseTime(stage, years)"
              :aria-label="`Years to go, stage ${stage + 1}`"
              @update:model-value="setTime(stage, $event)"
            />
          </td>
          <td v-for="name in names" :key="name">
            <PlanNumber
              :path="[field, 'glidePath', stage, 'mix', name]"
              kind="percent"
              :fallback="0"
              :aria-label="`${name}, stage ${stage + 1}`"
            />
          </td>
          <td class="figure">{{ formatPercent(cashShare(mix), 0) }}</td>
          <td>
            <AppButton
              variant="quiet"
              :icon="X"
              :label="`Remove stage ${stage + 1}`"
              :disabled="stages.length === 1"
              @click="schemes.replace(withStages(input, field, stages.toSpliced(stage, 1)))"
            />
          </td>
        </tr>
      </tbody>
    </EntryTable>
    <p v-for="({ path, message }, index) in problems" :key="index" class="problem" role="alert">
      {{ path.length > 4 ? `${path[4]} ${message}` : capitalised(message) }}
    </p>
    <p v-if="stages.some(({ mix }) => cashShare(mix) < 0)" class="callout warning">
      Some shares add up to more than 100%, so this default borrows.
    </p>
    <div class="row">
      <AppButton :icon="Plus" @click="schemes.replace(withEarlierStage(input, field))">Add a stage</AppButton>
      <slot />
    </div>
  </fieldset>
</template>

<style scoped>
fieldset {
  min-width: 0;
  margin: 0;
  padding: 0;
  border: 0;
}

thead th {
  padding: 3px 6px 3px 0;
  line-height: 1.2;
  white-space: normal;
}

thead .time {
  width: 46px;
  text-align: right;
}

td.figure {
  padding-left: 0;
}

.actions {
  width: 29px;
}
</style>
