<script setup lang="ts">
import { computed } from 'vue';
import { describeAssumptions } from '../../core/presentation/book/assumptions.ts';
import AppButton from '../controls/AppButton.vue';
import FormField from '../controls/FormField.vue';
import SelectField from '../controls/SelectField.vue';
import { useForm } from '../editor/form.ts';
import FormSection from '../editor/FormSection.vue';
import ProblemList from '../editor/ProblemList.vue';
import { isAboutLimits } from '../plan/problem-words.ts';
import { useAssumptionsStore } from './assumptions-store.ts';

const OWN = '';

const store = useAssumptionsStore();
const { input, problemsWithin } = useForm();

const options = computed(() => [
  { value: OWN, label: 'Its own' },
  ...store.sets.map(({ id, assumptions }) => ({ value: id, label: assumptions.name })),
]);
const chosen = computed({
  get: () => store.followed?.id ?? OWN,
  set: (id) => store.followNow(store.sets.find((set) => set.id === id)),
});
/** Those of the sections that this one stands in for. */
const problems = computed(() => {
  if (!store.followed) return [];
  const portfolios = store.followed.assumptions.portfolios ? [['portfolios']] : [];
  return problemsWithin(['market'], ['inflation'], ...portfolios).filter(
    (problem) => !isAboutLimits(problem),
  );
});
</script>

<template>
  <FormSection
    title="Assumptions"
    :summary="`${store.followed?.assumptions.name ?? 'Its own'}${store.isBehind ? ', since changed' : ''}`"
    :problem-count="problems.length"
  >
    <FormField label="This plan follows"><SelectField v-model="chosen" :options="options" /></FormField>
    <template v-if="store.followed">
      <p v-if="store.isBehind" class="callout warning row">
        <span class="spacer">This plan does not have the set’s latest assumptions yet.</span>
        <AppButton @click="store.followNow(store.followed)">Update the plan</AppButton>
      </p>
      <p class="hint">{{ describeAssumptions(input) }}</p>
      <ProblemList :problems="problems" />
      <div class="row">
        <AppButton @click="store.editing = store.followed">Edit the set…</AppButton>
      </div>
    </template>
  </FormSection>
</template>
