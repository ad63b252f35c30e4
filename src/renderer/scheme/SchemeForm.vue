<script setup lang="ts">
import { FileUp } from '@lucide/vue';
import { computed } from 'vue';
import { countMembers, describeColumns } from '../../core/presentation/scheme/words.ts';
import type { SchemeRecord } from '../../engine/contract/schemes.ts';
import AppButton from '../controls/AppButton.vue';
import FormField from '../controls/FormField.vue';
import SelectField from '../controls/SelectField.vue';
import { useForm } from '../editor/form.ts';
import FormSection from '../editor/FormSection.vue';
import FrequencyField from '../editor/FrequencyField.vue';
import LimitsSection from '../editor/LimitsSection.vue';
import MarketSection from '../editor/MarketSection.vue';
import PlanField from '../editor/PlanField.vue';
import PlanText from '../editor/PlanText.vue';
import { without } from '../plan/field-path.ts';
import { useLayoutStore } from '../stores/layout.ts';
import { useProjectStore } from '../stores/project.ts';

const TARGETS = [
  { value: 'replacement', label: 'Share of pay', first: 0.6 },
  { value: 'income', label: 'One income', first: 30_000 },
];

const { record } = defineProps<{ record: SchemeRecord }>();
defineEmits<{ import: [] }>();

const layout = useLayoutStore();
const project = useProjectStore();
const { set, problemsWithin } = useForm();

const target = computed({
  get: () => (record.input.scheme.income === undefined ? 'replacement' : 'income'),
  set(kind: string) {
    const first = TARGETS.find(({ value }) => value === kind)?.first;
    set(['scheme'], { ...without(record.input.scheme, 'replacement', 'income'), [kind]: first });
  },
});
const members = computed(() => (record.source ? countMembers(record.source.members) : 'None yet'));
</script>

<template>
  <form
    class="pane"
    aria-label="Scheme"
    data-pane="plan"
    :style="{ width: `${layout.editorWidth}px` }"
    novalidate
    @submit.prevent
  >
    <header>
      <PlanText
        class="name"
        :path="['name']"
        aria-label="Name of the scheme"
        placeholder="Untitled scheme"
        :disabled="project.readOnly"
      />
    </header>
    <div class="sections">
      <FormSection title="Members" :summary="members" :problem-count="0">
        <div class="row">
          <p v-if="record.source" class="spacer truncate" :title="record.source.fileName">
            {{ members }} <span class="muted">from {{ record.source.fileName }}</span>
          </p>
          <p v-else class="spacer muted">None yet.</p>
          <AppButton :icon="FileUp" @click="$emit('import')">{{
            record.source ? 'Replace…' : 'Import…'
          }}</AppButton>
        </div>
        <details v-if="record.source" class="hint source">
          <summary>How the file was read</summary>
          <p v-for="{ label, text } in describeColumns(record.source.layout)" :key="label">
            {{ label }}: {{ text }}
          </p>
          <p v-for="note in record.source.layout.notes" :key="note">{{ note }}</p>
        </details>
      </FormSection>
      <FormSection
        title="Retirement"
        :summary="`At ${record.input.retirementAge}`"
        :problem-count="problemsWithin(['scheme'], ['retirementAge'], ['incomeRate'], ['currency']).length"
      >
        <div class="fields">
          <PlanField label="Retirement age" :path="['retirementAge']" :step="1" lazy />
          <FormField label="Target"><SelectField v-model="target" :options="TARGETS" /></FormField>
          <PlanField
            v-if="target === 'income'"
            label="Income a year"
            :path="['scheme', 'income']"
            kind="money"
          />
          <PlanField
            v-else
            label="Share of final pay"
            :path="['scheme', 'replacement']"
            kind="percent"
            :step="0.05"
          />
          <PlanField
            label="State pension a year"
            :path="['scheme', 'statePension']"
            kind="money"
            :fallback="0"
          />
          <PlanField label="Income from the pot" :path="['incomeRate']" kind="percent" :step="0.001" />
          <PlanField
            label="Real pay rises"
            :path="['scheme', 'salaryGrowth']"
            kind="percent"
            :fallback="0"
            :step="0.001"
          />
          <PlanField label="Risk aversion" :path="['scheme', 'riskAversion']" :fallback="5" :step="0.5" />
          <FrequencyField label="Rebalancing" />
          <FormField label="Currency"><PlanText :path="['currency']" :maxlength="12" /></FormField>
        </div>
        <p class="hint">
          The target includes the state pension. A risk aversion of 2 is bold, and 8 is cautious. The current
          default is edited under Glide paths.
        </p>
      </FormSection>
      <MarketSection />
      <LimitsSection />
      <FormSection
        title="Notes"
        :summary="record.input.notes"
        :problem-count="problemsWithin(['notes']).length"
        starts-folded
      >
        <PlanText :path="['notes']" multiline :maxlength="10_000" aria-label="Notes on the scheme" />
      </FormSection>
    </div>
  </form>
</template>

<style scoped>
.pane {
  display: flex;
  flex: none;
  flex-direction: column;
  max-width: 45%;
  border-right: 1px solid var(--border);
  background: var(--surface);
}

header {
  display: flex;
  flex: none;
  align-items: center;
  height: var(--bar-height);
  padding: 0 var(--space-2);
  border-bottom: 1px solid var(--border);
}

.name {
  font-size: var(--text-large);
  font-weight: 600;
}

.name:not(:hover, :focus) {
  border-color: transparent;
}

.sections {
  position: relative;
  overflow: hidden auto;
}

.source {
  min-width: 0;
  overflow-wrap: anywhere;
}

summary {
  cursor: pointer;
}
</style>
