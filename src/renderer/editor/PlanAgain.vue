<script setup lang="ts">
import { computed, ref } from 'vue';
import type { Scenario } from '../../core/model/scenario/schema.ts';
import { ageAt } from '../../core/model/scenario/timeline.ts';
import { oneOffsDue } from '../../core/studies/replanning/replan.ts';
import { formatFirst } from '../../core/text/format.ts';
import AppButton from '../controls/AppButton.vue';
import CheckField from '../controls/CheckField.vue';
import { useNoticesStore } from '../stores/notices.ts';
import { useProjectStore } from '../stores/project.ts';
import { useScenariosStore } from '../stores/scenarios.ts';

/** Looks ahead from a later age and balance. `create` is given the plan as it is now, with any edits since its run. */
const { age, create } = defineProps<{
  age: number;
  isPrimary: boolean;
  create: (scenario: Scenario, oneOffsPaid: boolean) => Promise<void>;
}>();
const project = useProjectStore();
const scenarios = useScenariosStore();
const notices = useNoticesStore();

const isBusy = ref(false);
const isUnpaid = ref(true);
const plan = computed(() => {
  const { scenario } = scenarios;
  return scenario && age >= ageAt(scenario, 0) && age < ageAt(scenario, scenario.years)
    ? scenario
    : undefined;
});
const due = computed(() =>
  (plan.value ? oneOffsDue(plan.value, age - ageAt(plan.value, 0)) : []).map(({ name }) =>
    name ? `“${name}”` : 'a one-off amount',
  ),
);

/** The second click of a double click does nothing. */
async function start({ detail: clicks }: MouseEvent): Promise<void> {
  if (!plan.value || isBusy.value || clicks > 1) return;
  isBusy.value = true;
  try {
    await create(plan.value, !isUnpaid.value);
    notices.show({ text: 'This new scenario looks ahead, so its amounts are still in today’s money.' });
  } finally {
    isBusy.value = false;
  }
}
</script>

<template>
  <div class="plan-again">
    <AppButton
      :variant="isPrimary ? 'primary' : 'plain'"
      :disabled="project.readOnly || !plan"
      @click="start"
    >
      Plan again from here
    </AppButton>
    <CheckField v-if="due.length > 0" v-model="isUnpaid" class="hint">
      With {{ formatFirst(2, due) }} still to be paid
    </CheckField>
  </div>
</template>

<style scoped>
.plan-again {
  display: flex;
  flex-wrap: wrap;
  align-items: center;
  gap: var(--space-1) var(--space-2);
  overflow-wrap: anywhere;
}
</style>
