<script setup lang="ts">
import { User } from '@lucide/vue';
import { computed, ref } from 'vue';
import { toFailure } from '../../core/rpc/failure.ts';
import { SIZE_LIMITS } from '../../core/size-limits.ts';
import { isSameName, nameKey } from '../../core/text/same-name.ts';
import AppButton from '../controls/AppButton.vue';
import AppDialog from '../controls/AppDialog.vue';
import FormField from '../controls/FormField.vue';
import TextField from '../controls/TextField.vue';
import { scenarioName } from '../plan/names.ts';
import { useClientsStore } from '../stores/clients.ts';
import { useScenariosStore } from '../stores/scenarios.ts';

const MOST_SUGGESTIONS = 5;

const { scenarioId } = defineProps<{ scenarioId: string }>();
const clients = useClientsStore();
const scenarios = useScenariosStore();
const name = ref('');
const problem = ref<string>();

const scenario = computed(() => scenarios.records.find(({ id }) => id === scenarioId));
const isKnown = computed(() => clients.clients.some((client) => isSameName(client.name, name.value)));
const suggestions = computed(() =>
  clients.clients
    .filter((client) => client.id !== scenario.value?.clientId)
    .filter((client) => nameKey(client.name).includes(nameKey(name.value)))
    .slice(0, MOST_SUGGESTIONS),
);

function close(): void {
  clients.assigningId = undefined;
}

async function assign(to: string | undefined): Promise<void> {
  try {
    await clients.assign(scenarioId, to);
    clients.showScenario(scenarioId);
    close();
  } catch (error) {
    problem.value = toFailure(error).message;
  }
}
</script>

<template>
  <AppDialog
    open
    :title="`Whose plan is “${scenarioName(scenario?.input ?? {})}”?`"
    description="A client keeps their scenarios and reviews together."
    :width="420"
    @update:open="close"
  >
    <form id="assign-client" class="stack" @submit.prevent="assign(name)">
      <FormField label="Client" :problem="problem">
        <TextField v-model="name" :maxlength="SIZE_LIMITS.nameCharacters" />
      </FormField>
      <div
        v-if="clients.clients.length > 0"
        class="suggestions"
        :style="{ '--rows': Math.min(clients.clients.length, MOST_SUGGESTIONS) }"
      >
        <AppButton
          v-for="client in suggestions"
          :key="client.id"
          variant="quiet"
          :icon="User"
          @click="assign(client.name)"
        >
          <bdi class="truncate">{{ client.name }}</bdi>
        </AppButton>
      </div>
    </form>
    <template #footer>
      <AppButton v-if="scenario?.clientId" variant="quiet" @click="assign(undefined)">No client</AppButton>
      <span class="spacer" />
      <AppButton @click="close">Cancel</AppButton>
      <AppButton variant="primary" type="submit" form="assign-client" :disabled="name.trim() === ''">
        {{ isKnown ? 'Move' : 'Add client' }}
      </AppButton>
    </template>
  </AppDialog>
</template>

<style scoped>
/* Its height stays while the list is narrowed, so that the buttons below do not move. */
.suggestions {
  display: flex;
  flex-direction: column;
  height: calc(var(--rows) * var(--control-height));
}

.suggestions .button {
  justify-content: start;
}
</style>
