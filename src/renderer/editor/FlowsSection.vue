<script setup lang="ts">
import { Plus } from '@lucide/vue';
import { computed, nextTick, useTemplateRef } from 'vue';
import type { Scenario } from '../../core/model/scenario/schema.ts';
import AppButton from '../controls/AppButton.vue';
import AppMenu from '../controls/AppMenu.vue';
import { FLOW_CHOICES, withNewFlow, type FlowKind } from '../plan/flows.ts';
import { useScenariosStore } from '../stores/scenarios.ts';
import FlowRow from './FlowRow.vue';
import FlowTimeline from './FlowTimeline.vue';
import { focusField, useForm } from './form.ts';
import FormSection from './FormSection.vue';

const scenarios = useScenariosStore();
const { input, set, replace, problemsWithin } = useForm();
const addButton = useTemplateRef('addButton');

const flows = computed(() => input.value.cashFlows ?? []);
/** The last valid one, so that the form does not jump about in the middle of an edit. */
const drawn = computed<Scenario | undefined>((previous) => scenarios.scenario ?? previous);
const summary = computed(() => flows.value.map(({ name }) => name ?? 'Unnamed').join(', ') || 'None');
const additions = FLOW_CHOICES.map(({ value, name, label, isOneOff }) => ({
  label: name,
  detail: label,
  run: () => add(value, isOneOff ? 'once' : 'perYear'),
}));

async function add(kind: FlowKind, amountField: string): Promise<void> {
  replace(withNewFlow(input.value, kind));
  await nextTick();
  focusField(['cashFlows', flows.value.length - 1, amountField]);
}

function remove(index: number): void {
  set(['cashFlows', index], undefined);
  addButton.value?.$el.focus();
}
</script>

<template>
  <FormSection title="Cash flows" :summary="summary" :problem-count="problemsWithin(['cashFlows']).length">
    <FlowTimeline v-if="drawn && flows.length > 0" :scenario="drawn" />
    <FlowRow
      v-for="(flow, index) in flows"
      :key="index"
      :flow="flow"
      :index="index"
      @remove="remove(index)"
    />
    <div>
      <AppMenu :entries="additions">
        <AppButton ref="addButton" :icon="Plus">Add cash flow</AppButton>
      </AppMenu>
    </div>
  </FormSection>
</template>
