<script setup lang="ts">
import { computed } from 'vue';
import { asShown } from '../../core/presentation/afford/presenter.ts';
import { answerTexts } from '../../core/presentation/afford/sentences.ts';
import { isOfHousehold } from '../../core/studies/afford/household.ts';
import { strategyName } from '../../core/wealth/result/select.ts';
import AppButton from '../controls/AppButton.vue';
import AppMenu from '../controls/AppMenu.vue';
import NumberField from '../controls/NumberField.vue';
import SelectField from '../controls/SelectField.vue';
import { refusalOf } from '../stores/aiming.ts';
import { useProjectStore } from '../stores/project.ts';
import { useRunStore } from '../stores/run.ts';
import type { StudyState } from '../studies/study.ts';
import StudyView from '../studies/StudyView.vue';
import { useAffordStore } from './afford-store.ts';

const { study } = defineProps<{ study: StudyState<'afford'> }>();
const project = useProjectStore();
const runs = useRunStore();
const afford = useAffordStore();

const adoptions = computed(() => {
  if (!study.shown) return [];
  if (isOfHousehold(study.shown.answer)) return afford.householdEntries(study.shown.answer);
  const { scenario } = study.shown.chosen.result;
  const answer = asShown(study.shown.answer, scenario);
  return answerTexts(answer, scenario).flatMap((text, i) => {
    const label = `${text}: ${strategyName(answer.strategies[i].strategy, scenario)}`;
    return text === undefined ? [] : [{ label, run: () => afford.adopt(answer, i) }];
  });
});
const canAdopt = computed(
  () => study.current && !runs.isOutOfDate && !project.readOnly && adoptions.value.length > 0,
);
</script>

<template>
  <StudyView :study="study">
    <div v-if="afford.sought !== undefined" class="row">
      <SelectField v-model="afford.sought" :options="afford.options" aria-label="What to find" />
      <span class="joint muted">for a chance of</span>
      <NumberField
        v-model="afford.chance"
        kind="percent"
        :step="0.01"
        aria-label="Chance wanted"
        :refuse="(chance) => refusalOf('chance', chance)"
      />
      <span class="spacer" />
      <AppMenu :entries="adoptions">
        <AppButton :disabled="!canAdopt">Use in the plan</AppButton>
      </AppMenu>
    </div>
  </StudyView>
</template>

<style scoped>
.joint {
  white-space: nowrap;
}

.row > :deep(.number-field) {
  flex: none;
  width: 68px;
}
</style>
