<script setup lang="ts">
import { Copy, Ellipsis, Trash2 } from '@lucide/vue';
import { computed, shallowRef } from 'vue';
import { reviewFacts } from '../../core/presentation/book/review-facts.ts';
import { formatDay } from '../../core/presentation/book/wording.ts';
import { isolateNames } from '../../core/text/direction.ts';
import type { ListedReview } from '../../engine/contract/clients.ts';
import AppButton from '../controls/AppButton.vue';
import AppMenu from '../controls/AppMenu.vue';
import type { MenuEntry } from '../controls/menu-entry.ts';
import { useClientsStore } from '../stores/clients.ts';
import { useLayoutStore } from '../stores/layout.ts';
import { useProjectStore } from '../stores/project.ts';
import { useScenariosStore } from '../stores/scenarios.ts';
import { service } from '../transport/service.ts';
import type { Confirmation } from './confirmation.ts';
import ConfirmDialog from './ConfirmDialog.vue';

const props = defineProps<{ review: ListedReview; clientId: string; currency?: string }>();
const clients = useClientsStore();
const layout = useLayoutStore();
const project = useProjectStore();
const scenarios = useScenariosStore();
const asked = shallowRef<Confirmation>();

const day = computed(() => formatDay(props.review.on));

async function copyPlan(which: 'input' | 'earlierInput', name: string): Promise<void> {
  const stored = await service.loadReview({ id: props.review.id });
  await scenarios.create({ ...stored[which], name }, { clientId: props.clientId });
  layout.showPage();
}

const actions = computed<MenuEntry[]>(() => {
  const disabled = project.readOnly;
  const confirmation = {
    title: `Delete the review of ${day.value}?`,
    consequence: 'The record of what was advised is removed for good. The plan stays as it is now.',
    run: () => clients.eraseReview(props.review.id),
  };
  return [
    {
      label: 'Copy the plan as advised',
      icon: Copy,
      disabled,
      run: () => copyPlan('input', `As advised on ${day.value}`),
    },
    {
      label: 'Copy the plan from before',
      icon: Copy,
      disabled,
      run: () => copyPlan('earlierInput', `Before ${day.value}`),
    },
    'separator',
    { label: 'Delete the review…', icon: Trash2, disabled, run: () => (asked.value = confirmation) },
  ];
});
</script>

<template>
  <article class="card inset stack" :aria-label="`Review of ${day}`">
    <header class="row">
      <h3 class="spacer">{{ day }}</h3>
      <AppMenu :entries="actions" align="end">
        <AppButton
          class="more"
          variant="quiet"
          :icon="Ellipsis"
          :label="`Actions for the review of ${day}`"
        />
      </AppMenu>
    </header>
    <dl>
      <div v-for="{ label, text } in reviewFacts(review, currency)" :key="label">
        <dt class="hint">{{ label }}</dt>
        <dd>{{ text }}</dd>
      </div>
    </dl>
    <ul v-if="review.advice.length > 0">
      <li v-for="(sentence, index) in review.advice" :key="index">{{ isolateNames(sentence) }}</li>
    </ul>
    <ConfirmDialog v-model="asked" />
  </article>
</template>

<style scoped>
article {
  gap: var(--space-2);
}

.more {
  margin-right: calc(-1 * var(--space-2));
}

dl {
  display: flex;
  flex-wrap: wrap;
  gap: var(--space-2) 40px;
}

dd {
  font-size: var(--text-large);
  font-weight: 600;
}

ul {
  margin: 0;
  padding-left: var(--space-4);
  overflow-wrap: anywhere;
}
</style>
