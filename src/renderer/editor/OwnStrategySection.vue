<script setup lang="ts">
import { Plus, X } from '@lucide/vue';
import { computed } from 'vue';
import type { FieldPath } from '../../core/input-error.ts';
import { formatPercent } from '../../core/text/format.ts';
import AppButton from '../controls/AppButton.vue';
import type { Choice } from '../controls/choice.ts';
import SegmentedControl from '../controls/SegmentedControl.vue';
import { assetNames } from '../plan/assets.ts';
import {
  cashShare,
  ownKindOf,
  withNewStage,
  withOwnKind,
  type Mix,
  type OwnKind,
} from '../plan/own-strategy.ts';
import EntryTable from './EntryTable.vue';
import { useForm } from './form.ts';
import FormSection from './FormSection.vue';
import PlanNumber from './PlanNumber.vue';
import PlanText from './PlanText.vue';
import ProblemList from './ProblemList.vue';

const KINDS: Choice<OwnKind>[] = [
  { value: 'none', label: 'None' },
  { value: 'mix', label: 'Fixed mix' },
  { value: 'glidePath', label: 'Glide path' },
];
const NAME_WIDTH = 112;
const STAGE_WIDTH = 68;

const { input, set, replace, problemsWithin } = useForm();

const own = computed(() => input.value.ownStrategy);
const problems = computed(() => problemsWithin(['ownStrategy']));
const timeUnit = computed(() => (input.value.startAge === undefined ? 'year' : 'age'));
/** A fixed mix is a table of one column. */
const stages = computed<{ path: FieldPath; mix: Mix; label: string; timeField?: string }[]>(
  () =>
    own.value?.glidePath?.map(({ age, mix }, index) => ({
      path: ['ownStrategy', 'glidePath', index],
      mix,
      label: `stage ${index + 1}`,
      timeField: age === undefined ? 'year' : 'age',
    })) ?? [{ path: ['ownStrategy'], mix: own.value?.mix ?? {}, label: 'share' }],
);
</script>

<template>
  <FormSection title="Own strategy" :summary="own ? own.name : 'None'" :problem-count="problems.length">
    <div class="row">
      <SegmentedControl
        label="Kind of strategy"
        :model-value="ownKindOf(input)"
        :options="KINDS"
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
            <td v-for="{ path, label, timeField = 'year' } in stages" :key="label">
              <div class="stage">
                <AppButton
                  variant="quiet"
                  :icon="X"
                  :label="`Remove ${label}`"
                  :disabled="stages.length === 1"
                  @click="set(path, undefined)"
                />
                <PlanNumber
                  :path="[...path, timeField]"
                  :offset="timeField === 'year' ? input.startAge : 0"
                  :aria-label="`At ${timeUnit}, ${label}`"
                />
              </div>
            </td>
          </tr>
          <tr v-else>
            <th scope="col">Asset</th>
            <th scope="col">Share</th>
          </tr>
        </thead>
        <tbody>
          <tr v-for="name in assetNames(input)" :key="name">
            <th scope="row" :title="name">{{ name }}</th>
            <td v-for="{ path, label } in stages" :key="label">
              <PlanNumber
                :path="[...path, 'mix', name]"
                kind="percent"
                :fallback="0"
                :aria-label="`${name}, ${label}`"
              />
            </td>
          </tr>
        </tbody>
        <tfoot>
          <tr>
            <th scope="row">Cash</th>
            <td v-for="{ mix, label } in stages" :key="label" class="figure">
              {{ formatPercent(cashShare(mix)) }}
            </td>
          </tr>
        </tfoot>
      </EntryTable>
      <ProblemList :problems="problems" />
      <p v-if="stages.some(({ mix }) => cashShare(mix) < 0)" class="callout warning">
        The shares add up to more than 100%, so this strategy borrows.
      </p>
      <div v-if="own.glidePath" class="row">
        <AppButton :icon="Plus" @click="replace(withNewStage(input))">Add {{ timeUnit }}</AppButton>
        <span class="hint">Shares move evenly from one to the next.</span>
      </div>
    </template>
  </FormSection>
</template>

<style scoped>
.stage {
  display: flex;
  align-items: center;
  color: var(--text);
  font-size: var(--text-body);
}

.stage .button {
  --control-height: 24px;
}

.stage :deep(.input) {
  padding-left: 0;
}
</style>
