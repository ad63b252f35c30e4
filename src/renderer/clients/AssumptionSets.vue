<script setup lang="ts">
import { Ellipsis, FileInput, FileOutput, Link, Plus, Trash2 } from '@lucide/vue';
import { computed, shallowRef } from 'vue';
import { groupBy } from '../../core/group-by.ts';
import { countOf, formatDay } from '../../core/presentation/book/wording.ts';
import type { AssumptionSet } from '../../engine/contract/clients.ts';
import AppButton from '../controls/AppButton.vue';
import AppMenu from '../controls/AppMenu.vue';
import type { MenuEntry } from '../controls/menu-entry.ts';
import { useProjectStore } from '../stores/project.ts';
import { useScenariosStore } from '../stores/scenarios.ts';
import { useAssumptionsStore } from './assumptions-store.ts';
import { useBookStore } from './book-store.ts';
import type { Confirmation } from './confirmation.ts';
import ConfirmDialog from './ConfirmDialog.vue';

const store = useAssumptionsStore();
const book = useBookStore();
const project = useProjectStore();
const scenarios = useScenariosStore();
const asked = shallowRef<Confirmation>();

const followers = computed(() => groupBy(scenarios.records, ({ assumptionSetId }) => assumptionSetId));
const listedIds = computed(() => book.listed.flatMap(({ scenarioId }) => scenarioId ?? []));

function describe({ id, assumptions: { asOf } }: AssumptionSet): string {
  const count = followers.value.get(id)?.length;
  const use = count ? `followed by ${countOf(count, 'plan')}` : 'no plan follows it';
  return asOf ? `As of ${formatDay(asOf)}; ${use}` : use[0].toUpperCase() + use.slice(1);
}

function actionsFor(set: AssumptionSet): MenuEntry[] {
  const confirmation = {
    title: `Delete “${set.assumptions.name}”?`,
    consequence:
      'The set is removed for good. Plans that follow it keep the assumptions they have, as their own.',
    run: () => store.erase(set.id),
  };
  return [
    { label: 'Export…', icon: FileOutput, detail: 'JSON', run: () => store.exportSet(set) },
    'separator',
    { label: 'Delete…', icon: Trash2, disabled: project.readOnly, run: () => (asked.value = confirmation) },
  ];
}

function isFollowedByListed({ id }: AssumptionSet): boolean {
  const following = new Set(followers.value.get(id)?.map((scenario) => scenario.id));
  return listedIds.value.every((scenarioId) => following.has(scenarioId));
}
</script>

<template>
  <section class="sets card" aria-label="Assumption sets">
    <div class="row line">
      <h2>Assumptions</h2>
      <p class="muted truncate spacer">
        {{
          store.sets.length === 0
            ? 'Keep the firm’s market, inflation and portfolios in one set, for plans to follow.'
            : ''
        }}
      </p>
      <AppButton variant="quiet" :icon="Plus" :disabled="project.readOnly" @click="store.startNew"
        >New set…</AppButton
      >
      <AppButton variant="quiet" :icon="FileInput" :disabled="project.readOnly" @click="store.importSet">
        Import a set…
      </AppButton>
    </div>
    <div
      v-for="set in store.sets"
      :key="set.id"
      class="row line"
      role="group"
      :aria-label="set.assumptions.name"
    >
      <bdi class="truncate name">{{ set.assumptions.name }}</bdi>
      <span class="muted spacer detail">{{ describe(set) }}</span>
      <AppButton
        v-if="!isFollowedByListed(set)"
        variant="quiet"
        :icon="Link"
        :disabled="project.readOnly"
        @click="store.followLater(set, listedIds)"
      >
        Use for the {{ countOf(listedIds.length, 'client') }} listed
      </AppButton>
      <AppButton :disabled="project.readOnly" @click="store.editing = set">Edit…</AppButton>
      <AppMenu :entries="actionsFor(set)" align="end">
        <AppButton variant="quiet" :icon="Ellipsis" :label="`Actions for ${set.assumptions.name}`" />
      </AppMenu>
    </div>
    <ConfirmDialog v-model="asked" />
  </section>
</template>

<style scoped>
.sets {
  flex: none;
  max-height: 30%;
  overflow-y: auto;
}

.line {
  padding: 6px var(--space-2) 6px var(--space-3);
}

.line + .line {
  border-top: 1px solid var(--border);
}

.name {
  font-weight: 500;
}

.detail {
  white-space: nowrap;
}
</style>
