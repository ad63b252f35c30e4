<script setup lang="ts">
import { Plus } from '@lucide/vue';
import { computed, nextTick, useTemplateRef } from 'vue';
import type { Scenario } from '../../core/model/scenario/schema.ts';
import { formatList } from '../../core/text/format.ts';
import AppButton from '../controls/AppButton.vue';
import AppMenu from '../controls/AppMenu.vue';
import { NEW_FLOWS, withNewFlow, type NewFlow } from '../plan/flows.ts';
import { useNoticesStore } from '../stores/notices.ts';
import FlowRow from './FlowRow.vue';
import FlowTimeline from './FlowTimeline.vue';
import { focusField, useForm } from './form.ts';
import FormSection from './FormSection.vue';

/** `choices` are the flows that can be added. The slot takes a note above them. */
const { choices = NEW_FLOWS } = defineProps<{ choices?: NewFlow[] }>();
const notices = useNoticesStore();
const { input, scenario, set, replace, problemsWithin } = useForm();
const addButton = useTemplateRef('addButton');

const flows = computed(() => input.value.cashFlows ?? []);
/** The last valid one, so that the form does not jump about in the middle of an edit. */
const drawn = computed<Scenario | undefined>((previous) => scenario.value ?? previous);
const summary = computed(() => flows.value.map(({ name }) => name ?? 'Unnamed').join(', ') || 'None');
const additions = choices.map((flow) => ({ label: flow.name, detail: flow.detail, run: () => add(flow) }));

async function add(flow: NewFlow): Promise<void> {
  const before = input.value;
  replace(withNewFlow(before, flow));
  const { endAge, risks } = input.value;
  const changes = [
    ...(endAge === before.endAge ? [] : [`runs to age ${endAge}`]),
    ...(risks?.[0].measure === before.risks?.[0].measure
      ? []
      : ['keeps the chance of running out low, within a range round a glide path']),
  ];
  if (changes.length > 0) notices.show({ text: `With spending, the plan now ${formatList(changes)}.` });
  await nextTick();
  const last = flows.value.length - 1;
  focusField(['cashFlows', last, flows.value[last].once === undefined ? 'perYear' : 'once']);
}

function remove(index: number): void {
  set(['cashFlows', index], undefined);
  addButton.value?.$el.focus();
}
</script>

<template>
  <FormSection title="Cash flows" :summary="summary" :problem-count="problemsWithin(['cashFlows']).length">
    <slot />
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
