<script setup lang="ts">
import { Download } from '@lucide/vue';
import { computed } from 'vue';
import type { RejectedRow } from '../../core/import/members/members.ts';
import { describeRejected, rejectedTable } from '../../core/presentation/scheme/members.ts';
import TablePanel from '../charts/TablePanel.vue';
import AppButton from '../controls/AppButton.vue';
import { useAnalysisStore } from './analysis-store.ts';

const MOST_SHOWN = 300;

const { rejected } = defineProps<{ rejected: RejectedRow[] }>();

const results = useAnalysisStore();
const table = computed(() => rejectedTable(rejected.slice(0, MOST_SHOWN)));
</script>

<template>
  <div class="stack">
    <p>
      {{ describeRejected({ rejectedRows: rejected.length }) }} Rows are numbered as a spreadsheet shows them.
      <template v-if="rejected.length > MOST_SHOWN"
        >These are the first {{ MOST_SHOWN }}, and the export has them all.</template
      >
    </p>
    <TablePanel :table="table">
      <AppButton :icon="Download" :disabled="results.isExporting" @click="results.exportAs('rejected')"
        >Export as CSV</AppButton
      >
    </TablePanel>
  </div>
</template>
