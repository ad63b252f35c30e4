<script setup lang="ts">
import { computed, provide, reactive, ref, shallowRef } from 'vue';
import { scenarioHolding } from '../../core/model/assumptions/assumptions.ts';
import { checkScenario } from '../../core/model/scenario/parse.ts';
import type { ScenarioInput } from '../../core/model/scenario/schema.ts';
import { cautionsOf } from '../../core/presentation/advice/cautions.ts';
import { toFailure } from '../../core/rpc/failure.ts';
import { SIZE_LIMITS } from '../../core/size-limits.ts';
import AppButton from '../controls/AppButton.vue';
import AppDialog from '../controls/AppDialog.vue';
import FormField from '../controls/FormField.vue';
import TextField from '../controls/TextField.vue';
import { finishTyping } from '../controls/typing.ts';
import { FORM_SOURCE } from '../editor/form.ts';
import MarketSection from '../editor/MarketSection.vue';
import PortfoliosSection from '../editor/PortfoliosSection.vue';
import { useAssumptionsStore, type EditedSet } from './assumptions-store.ts';

const { editing } = defineProps<{ editing: EditedSet }>();
const store = useAssumptionsStore();

const original = scenarioHolding(editing.assumptions);
const holder = shallowRef(original);
const name = ref(editing.assumptions.name);
const asOf = ref(editing.assumptions.asOf ?? '');
const refusal = ref<string>();
const asksToDiscard = ref(false);

const checked = computed(() => checkScenario(holder.value));
const description = computed(() => {
  if (editing.id === undefined) return 'Scenarios can follow this set in place of assumptions of their own.';
  const source = editing.fileName ? `Saving replaces the set of this name with ${editing.fileName}. ` : '';
  return `${source}No plan changes until you accept the new figures.`;
});

provide(
  FORM_SOURCE,
  reactive({
    input: holder,
    problems: computed(() => checked.value.problems ?? []),
    cautions: computed(() => (checked.value.value ? cautionsOf(checked.value.value) : [])),
    replace: (next: ScenarioInput) => void (holder.value = next),
  }),
);

function close(): void {
  store.editing = undefined;
}

/** Escape is easily pressed once too often. */
function dismiss(): void {
  if (holder.value === original || asksToDiscard.value) close();
  else asksToDiscard.value = true;
}

async function save(): Promise<void> {
  finishTyping();
  asksToDiscard.value = false;
  const unread = document.querySelector<HTMLElement>('[role="dialog"] [data-unread]');
  if (unread) return unread.focus();
  if (name.value.trim() === '') return void (refusal.value = 'Give the set a name.');
  if (checked.value.problems) return void (refusal.value = 'Mend the fields that are marked first.');
  const { market, portfolios, inflation } = holder.value;
  // A field that the planner cleared means no inflation. A file may leave it to each plan.
  const rate = inflation ?? (original.inflation === undefined ? undefined : 0);
  const named = { format: 1, name: name.value.trim(), asOf: asOf.value || undefined } as const;
  try {
    await store.save({ id: editing.id, assumptions: { ...named, inflation: rate, market, portfolios } });
    close();
  } catch (error) {
    refusal.value = toFailure(error).message;
  }
}
</script>

<template>
  <AppDialog
    open
    :title="editing.id === undefined ? 'New set of assumptions' : 'Edit the assumptions'"
    :description="description"
    :width="620"
    @update:open="dismiss"
  >
    <form aria-label="Assumptions" novalidate @submit.prevent>
      <div class="naming">
        <FormField label="Name of the set">
          <TextField v-model="name" :maxlength="SIZE_LIMITS.nameCharacters" />
        </FormField>
        <FormField label="As of"><TextField v-model="asOf" type="date" /></FormField>
      </div>
      <div class="sections">
        <MarketSection />
        <PortfoliosSection />
      </div>
    </form>
    <template #footer>
      <p v-if="asksToDiscard" class="spacer caution" role="alert">Your changes are not saved yet.</p>
      <p v-else-if="refusal" class="spacer problem" role="alert">{{ refusal }}</p>
      <AppButton @click="close">{{ asksToDiscard ? 'Discard them' : 'Cancel' }}</AppButton>
      <AppButton variant="primary" @click="save">Save</AppButton>
    </template>
  </AppDialog>
</template>

<style scoped>
.naming {
  display: grid;
  grid-template-columns: 1fr 150px;
  gap: var(--space-3);
  margin-bottom: var(--space-4);
}

.sections {
  margin: 0 calc(-1 * var(--space-4));
  border-top: 1px solid var(--border);
}
</style>
