<script setup lang="ts">
import { Plus } from '@lucide/vue';
import { computed } from 'vue';
import type { FieldPath } from '../../core/input-error.ts';
import { timeWord } from '../../core/model/scenario/timeline.ts';
import AppButton from '../controls/AppButton.vue';
import type { Option } from '../controls/option.ts';
import SegmentedControl from '../controls/SegmentedControl.vue';
import { cashShare, type Mix } from '../plan/mixes.ts';
import { ownKindOf, withNewStage, withOwnKind, type OwnKind } from '../plan/own-strategy.ts';
import EntryTable from './EntryTable.vue';
import { useForm } from './form.ts';
import MixRows from './MixRows.vue';
import PlanText from './PlanText.vue';
import ProblemList from './ProblemList.vue';
import StageHeading from './StageHeading.vue';

const KINDS: Option<OwnKind>[] = [
  { value: 'none', label: 'None' },
  { value: 'mix', label: 'Fixed mix' },
  { value: 'glidePath', label: 'Glide path' },
];
const NAME_WIDTH = 112;
const STAGES_IN_SIGHT = 4;
const STAGE_WIDTH = 68;

/** Where holdings are required, "None" is not offered. */
defineProps<{ required?: boolean }>();
const { input, set, replace, problemsWithin } = useForm();

const own = computed(() => input.value.ownStrategy);
const problems = computed(() => problemsWithin(['ownStrategy']));
const timeUnit = computed(() => timeWord(input.value));
/** A fixed mix is a table of one column. */
const stages = computed<{ path: FieldPath; mix: Mix; label: string }[]>(
  () =>
    own.value?.glidePath?.map(({ mix }, index) => ({
      path: ['ownStrategy', 'glidePath', index],
      mix,
      label: `stage ${index + 1}`,
    })) ?? [{ path: ['ownStrategy'], mix: own.value?.mix ?? {}, label: 'share' }],
);
</script>

<template>
  <div class="row">
    <SegmentedControl
      label="Kind of strategy"
      :model-value="ownKindOf(input)"
      :options="required ? KINDS.slice(1) : KINDS"
      @update:model-value="replace(withOwnKind(input, $event))"
    />
    <PlanText
      v-if="own"
      :path="['ownStrategy', 'name']"
      aria-label="Name of the strategy"
      placeholder="Own strategy"
    />
  </div>
  <p v-if="!own" class="hint">What is held today, to be measured beside the optimised strategies.</p>
  <template v-else>
    <EntryTable label="Shares of the own strategy" :min-width="NAME_WIDTH + STAGE_WIDTH * stages.length">
      <colgroup>
        <col />
        <col :span="stages.length" :style="{ width: `${own.glidePath ? STAGE_WIDTH : 82}px` }" />
      </colgroup>
      <thead>
        <tr v-if="own.glidePath">
          <th scope="row">At {{ timeUnit }}</th>
          <td v-for="{ path, label } in stages" :key="label">
            <StageHeading
              :path="path"
              :label="label"
              :is-removable="stages.length > 1"
              @remove="set(path, undefined)"
            />
          </td>
        </tr>
        <tr v-else>
          <th scope="col">Asset</th>
          <th scope="col">Share</th>
        </tr>
      </thead>
      <MixRows :columns="stages" />
    </EntryTable>
    <ProblemList :problems="problems" />
    <p v-if="stages.some(({ mix }) => cashShare(mix) < 0)" class="callout warning">
      The shares add up to more than 100%, so this strategy borrows.
    </p>
    <div v-if="own.glidePath" class="row">
      <AppButton :icon="Plus" @click="replace(withNewStage(input))">Add {{ timeUnit }}</AppButton>
      <span class="hint"
        >Shares move evenly from one to the next.<template v-if="stages.length > STAGES_IN_SIGHT">
          Scroll sideways for all {{ stages.length }}.</template
        ></span
      >
    </div>
  </template>
</template>
