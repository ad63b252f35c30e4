<script setup lang="ts">
import { Trash2 } from '@lucide/vue';
import { computed } from 'vue';
import { describeHistory } from '../../core/model/history/history.ts';
import AppButton from '../controls/AppButton.vue';
import FormField from '../controls/FormField.vue';
import SelectField from '../controls/SelectField.vue';
import BlockLengthField from '../history/BlockLengthField.vue';
import { useHistoriesStore } from '../history/histories-store.ts';
import HistoryImport from '../history/HistoryImport.vue';
import { useProjectStore } from '../stores/project.ts';
import { NO_HISTORY, OWN_HISTORY, useStressChoicesStore } from './choices-store.ts';

const project = useProjectStore();
const histories = useHistoriesStore();
const choices = useStressChoicesStore();

const options = computed(() => [
  { value: NO_HISTORY, label: 'None' },
  ...choices.available.map(({ id, history }) => ({
    value: id,
    label: id === OWN_HISTORY ? `This plan’s: ${history.name}` : describeHistory(history),
  })),
]);
const series = computed(
  () => choices.record?.history.series.map(({ name }) => ({ value: name, label: name })) ?? [],
);
</script>

<template>
  <div class="source row">
    <FormField v-if="choices.available.length > 0" label="History to resample and replay">
      <SelectField
        :model-value="choices.record?.id ?? NO_HISTORY"
        :options="options"
        @update:model-value="choices.choose({ historyId: $event, blockLength: undefined })"
      />
    </FormField>
    <AppButton
      v-if="choices.record && choices.record.id !== OWN_HISTORY"
      variant="quiet"
      :icon="Trash2"
      label="Remove this history from the project"
      :disabled="project.readOnly"
      @click="histories.remove(choices.record)"
    />
    <HistoryImport use="stress" @imported="choices.choose({ historyId: $event, blockLength: undefined })" />
    <span v-if="choices.available.length === 0" class="hint">
      to resample it, and to replay the plan through it.
    </span>
  </div>
  <div v-if="choices.record" class="series">
    <FormField
      v-for="({ name }, index) in choices.plan?.market.assets"
      :key="name"
      :label="`Series for ${name}`"
      :problem="choices.columns[index] === '' ? 'Choose one.' : undefined"
    >
      <SelectField
        :model-value="choices.columns[index]"
        :options="series"
        @update:model-value="choices.chooseColumn(name, $event)"
      />
    </FormField>
    <BlockLengthField
      :history="choices.record.history"
      :block-length="choices.sizes.blockLength"
      @change="choices.choose({ blockLength: $event })"
    />
  </div>
</template>

<style scoped>
.source:has(.form-field) {
  align-items: end;
}

.source > .form-field {
  flex: 0 1 474px;
  min-width: 0;
}

.series {
  display: grid;
  grid-template-columns: repeat(auto-fill, 150px);
  align-items: start;
  gap: var(--space-3);
}
</style>
