<script setup lang="ts">
import { Ellipsis, Trash2 } from '@lucide/vue';
import { computed, shallowRef, watch } from 'vue';
import { countOf } from '../../core/presentation/book/wording.ts';
import { progressChart } from '../../core/presentation/book/progress-chart.ts';
import type { ListedReview } from '../../engine/contract/clients.ts';
import ChartPanel from '../charts/ChartPanel.vue';
import AppButton from '../controls/AppButton.vue';
import AppMenu from '../controls/AppMenu.vue';
import type { MenuEntry } from '../controls/menu-entry.ts';
import { scenarioName } from '../plan/names.ts';
import { useClientsStore } from '../stores/clients.ts';
import { useLayoutStore } from '../stores/layout.ts';
import { useProjectStore } from '../stores/project.ts';
import { service } from '../transport/service.ts';
import type { Confirmation } from './confirmation.ts';
import ConfirmDialog from './ConfirmDialog.vue';
import ReviewCard from './ReviewCard.vue';

const clients = useClientsStore();
const layout = useLayoutStore();
const project = useProjectStore();
const loaded = shallowRef<{ clientId: string; reviews: ListedReview[] }>();
const asked = shallowRef<Confirmation>();

const client = computed(() => clients.current);
/** Oldest first. Missing while they are being read. */
const reviews = computed(() =>
  loaded.value?.clientId === client.value?.id ? loaded.value?.reviews : undefined,
);
const plans = computed(() => (client.value ? clients.scenariosOf(client.value.id) : []));
const main = computed(() => client.value && clients.mainScenarioOf(client.value));
const currency = computed(() => main.value?.input.currency);
const chart = computed(() => reviews.value && progressChart(reviews.value, currency.value));

watch(
  client,
  async (shown) => {
    // The client has been deleted, here or in another window.
    if (!shown) return layout.showPage();
    const read = await service.listReviews({ clientId: shown.id });
    if (shown.id === client.value?.id) loaded.value = { clientId: shown.id, reviews: read };
  },
  { immediate: true },
);

function askToErase(): void {
  if (!client.value) return;
  const { id, name } = client.value;
  const count = reviews.value?.length ?? 0;
  const erased = count > 0 ? `The client and their ${countOf(count, 'review')} are` : 'The client is';
  asked.value = {
    title: `Delete ${name}?`,
    consequence: `${erased} removed for good. Their scenarios go to the deleted ones, and can be restored from there.`,
    run: () => clients.erase(id),
  };
}

const actions = computed<MenuEntry[]>(() => [
  { label: 'Delete the client…', icon: Trash2, disabled: project.readOnly, run: askToErase },
]);
</script>

<template>
  <div v-if="client" class="client">
    <div class="stack column">
      <header class="row">
        <h1 class="truncate spacer">
          <bdi>{{ client.name }}</bdi>
        </h1>
        <AppMenu :entries="actions" align="end">
          <AppButton variant="quiet" :icon="Ellipsis" label="Actions for this client" />
        </AppMenu>
      </header>
      <section class="card" aria-label="Plans">
        <div v-for="{ id, input } in plans" :key="id" class="row plan">
          <bdi class="truncate name">{{ scenarioName(input) }}</bdi>
          <span v-if="plans.length > 1 && id === main?.id" class="badge" title="The book shows this one"
            >Main plan</span
          >
          <span class="spacer" />
          <AppButton :label="`Open ${scenarioName(input)}`" @click="clients.showScenario(id)">Open</AppButton>
        </div>
        <p v-if="plans.length === 0" class="muted inset">This client has no scenario.</p>
      </section>
      <ChartPanel v-if="chart" :chart="chart" :height="300" />
      <template v-if="reviews">
        <h2>Reviews</h2>
        <p v-if="reviews.length === 0" class="muted">
          None yet. Each review is kept here with what was advised, and a chart sets the actual balances
          against the first plan.
        </p>
        <ReviewCard
          v-for="review in reviews.toReversed()"
          :key="review.id"
          :review="review"
          :client-id="client.id"
          :currency="currency"
        />
      </template>
    </div>
    <ConfirmDialog v-model="asked" />
  </div>
</template>

<style scoped>
.client {
  flex: 1;
  min-width: 0;
  padding: var(--space-3) var(--space-4) var(--space-5);
  overflow-y: auto;
}

.column {
  max-width: 920px;
  margin: 0 auto;
}

h1 {
  font-size: var(--text-figure);
}

h2 {
  margin-top: var(--space-2);
  font-size: var(--text-large);
}

.plan {
  padding: var(--space-2) var(--space-2) var(--space-2) var(--space-4);
}

.plan + .plan {
  border-top: 1px solid var(--border);
}

.name {
  font-weight: 500;
}
</style>
