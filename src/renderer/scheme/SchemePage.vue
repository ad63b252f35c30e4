<script setup lang="ts">
import { computed, provide, reactive, ref, shallowRef } from 'vue';
import type { ScenarioInput } from '../../core/model/scenario/schema.ts';
import { schemeCautions } from '../../core/presentation/scheme/assumptions.ts';
import type { NamedBytes } from '../../engine/contract/desktop.ts';
import AppTabs from '../controls/AppTabs.vue';
import { FORM_SOURCE } from '../editor/form.ts';
import { useLayoutStore } from '../stores/layout.ts';
import { useNoticesStore } from '../stores/notices.ts';
import { pickFile } from '../transport/files.ts';
import { useAnalysisStore } from './analysis-store.ts';
import DefaultsView from './DefaultsView.vue';
import { asScenario, fromScenario, hasExampleDefault, schemeName } from './edits.ts';
import MemberList from './MemberList.vue';
import MembershipView from './MembershipView.vue';
import MembersImport from './MembersImport.vue';
import NoResult from './NoResult.vue';
import RejectedRows from './RejectedRows.vue';
import SchemeBar from './SchemeBar.vue';
import SchemeForm from './SchemeForm.vue';
import SchemeSummary from './SchemeSummary.vue';
import { madeUpFile } from './scheme-files.ts';
import { useSchemesStore } from './schemes-store.ts';

const EXTENSIONS = ['csv', 'tsv', 'txt', 'xlsx', 'xlsm', 'xls', 'ods', 'xml'];
const TABS = [
  { value: 'summary', label: 'Summary' },
  { value: 'membership', label: 'Membership' },
  { value: 'defaults', label: 'Glide paths' },
  { value: 'members', label: 'Members' },
];

const schemes = useSchemesStore();
const results = useAnalysisStore();
const layout = useLayoutStore();
const notices = useNoticesStore();
const importing = shallowRef<NamedBytes & { asOf?: string }>();
const wantedTab = ref('summary');

const tabs = computed(() => [
  ...TABS,
  ...(results.analysis?.rejected.length ? [{ value: 'rejected', label: 'Rows not used' }] : []),
]);
const tab = computed({
  get: () => tabs.value.find(({ value }) => value === wantedTab.value)?.value ?? 'summary',
  set: (value) => (wantedTab.value = value),
});

provide(
  FORM_SOURCE,
  reactive({
    input: computed(() => schemes.current && asScenario(schemes.current.input)),
    problems: computed(() => schemes.problems),
    cautions: computed(() => (schemes.scheme ? schemeCautions(schemes.scheme) : [])),
    replace: (next: ScenarioInput, field?: string) =>
      schemes.current && schemes.replace(fromScenario(schemes.current.input, next), field),
  }),
);

async function chooseFile(): Promise<void> {
  try {
    importing.value = await pickFile({ name: 'Members', extensions: EXTENSIONS });
  } catch (error) {
    notices.showError(error);
  }
}
</script>

<template>
  <div v-if="schemes.current" :key="schemes.current.id" class="scheme">
    <h1 class="visually-hidden">{{ schemeName(schemes.current.input) }}</h1>
    <SchemeForm v-show="layout.showsEditor" :record="schemes.current" @import="chooseFile" />
    <section class="results" aria-label="Results">
      <SchemeBar />
      <AppTabs v-model="tab" class="views" label="Views of the scheme" :tabs="tabs">
        <template v-for="{ value } in tabs" :key="value" #[value]>
          <DefaultsView v-if="value === 'defaults'" :input="schemes.current.input" />
          <NoResult v-else-if="!results.analysis" @import="chooseFile" @sample="importing = madeUpFile()" />
          <div v-else :class="['view', { faded: results.isOutOfDate }]">
            <SchemeSummary v-if="value === 'summary'" :summary="results.analysis.summary">
              <p v-if="hasExampleDefault(schemes.current.input)" class="callout wide">
                The current default is still the example’s.
                <button type="button" class="link" @click="tab = 'defaults'">Enter the scheme’s own</button>
              </p>
            </SchemeSummary>
            <MembershipView v-else-if="value === 'membership'" :summary="results.analysis.summary" />
            <MemberList v-else-if="value === 'members'" :analysis="results.analysis" />
            <RejectedRows v-else :rejected="results.analysis.rejected" />
          </div>
        </template>
      </AppTabs>
    </section>
    <MembersImport
      v-if="importing"
      :record="schemes.current"
      :file="importing"
      @close="importing = undefined"
    />
  </div>
</template>

<style scoped>
.scheme {
  display: flex;
  flex: 1;
  min-width: 0;
}

.results {
  display: flex;
  flex: 1;
  flex-direction: column;
  min-width: 0;
  container: scheme / inline-size;
}

.views {
  flex: 1;
}

.views > :deep(.tab-bar) {
  padding: 0 var(--space-4);
}

.views :deep(.tab-list) {
  justify-content: start;
  max-width: none;
  gap: var(--space-4);
}

.views > :deep(.tab-panel[data-state='active']) {
  position: relative;
  padding: var(--space-3) var(--space-4) var(--space-4);
  overflow: hidden auto;
}

.view:has(> .fills) {
  height: 100%;
}

.views :deep(.faded) {
  opacity: 0.55;
}

/* One column, or two where there is room. A child of class "wide" takes both. */
.views :deep(.panels) {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  gap: var(--space-3);
}

@container scheme (min-width: 720px) {
  .views :deep(.panels) {
    grid-template-columns: repeat(2, minmax(0, 1fr));
  }

  .views :deep(.panels > .wide) {
    grid-column: 1 / -1;
  }
}
</style>
