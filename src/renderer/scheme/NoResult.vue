<script setup lang="ts">
import { FileUp } from '@lucide/vue';
import { computed } from 'vue';
import AppButton from '../controls/AppButton.vue';
import { useProjectStore } from '../stores/project.ts';
import { useAnalysisStore } from './analysis-store.ts';
import { useSchemesStore } from './schemes-store.ts';

defineEmits<{ import: []; sample: [] }>();

const schemes = useSchemesStore();
const results = useAnalysisStore();
const project = useProjectStore();

const why = computed(() => {
  if (results.isLoading) return 'Loading the result…';
  if (results.progress) return 'The results will appear here in a moment.';
  if (project.readOnly) return 'This scheme has no stored result. Save a copy of the project to analyse it.';
  return schemes.problems.length > 0
    ? 'Results appear once the scheme is mended.'
    : 'This scheme has not been analysed yet.';
});
</script>

<template>
  <div class="empty">
    <p v-if="schemes.current?.source || project.readOnly" class="muted">{{ why }}</p>
    <template v-else>
      <h2>Who is off track, and what should the default be?</h2>
      <p class="muted">
        Start with the administrator’s file: CSV or a workbook, with a row for each member. It needs an age or
        a date of birth, a pot, a salary and a contribution rate. Names and other columns are never kept.
      </p>
      <div class="row">
        <AppButton variant="primary" :icon="FileUp" @click="$emit('import')"
          >Choose a members file…</AppButton
        >
        <AppButton @click="$emit('sample')">Try made-up members</AppButton>
      </div>
    </template>
  </div>
</template>

<style scoped>
.empty {
  display: grid;
  place-content: center;
  justify-items: center;
  gap: var(--space-3);
  height: 90%;
  text-align: center;
}

h2 {
  font-size: var(--text-figure);
}

p {
  max-width: 470px;
}
</style>
