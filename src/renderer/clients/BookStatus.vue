<script setup lang="ts">
import { computed } from 'vue';
import { countOf } from '../../core/presentation/book/wording.ts';
import { isPending } from '../../core/studies/book/entry.ts';
import AppButton from '../controls/AppButton.vue';
import { useProjectStore } from '../stores/project.ts';
import { useBookStore } from './book-store.ts';

const book = useBookStore();
const project = useProjectStore();

const pending = computed(() => book.proposals.filter(isPending).length);
const solved = computed(() => book.proposals.filter(({ headline }) => headline).length);
const failed = computed(() => book.proposals.length - pending.value - solved.value);
const unsolvable = computed(() => book.entries?.filter(({ failure }) => failure).length ?? 0);
const isUntouched = computed(() => pending.value === book.proposals.length);

const summary = computed(() => {
  const total = countOf(book.proposals.length, 'client');
  if (isUntouched.value) return `New assumptions are waiting for ${total}. No plan changes until you accept.`;
  const ending = failed.value > 0 ? ` ${failed.value} could not be solved, and will stay unchanged.` : '';
  return `${solved.value} of ${total} solved under the new assumptions.${ending}`;
});
</script>

<template>
  <section v-if="book.job?.progress || book.job?.proposals" class="callout row" aria-label="Solving the book">
    <span>{{ book.job.proposals ? 'Solving under the new assumptions' : 'Working out the figures' }}</span>
    <progress class="spacer" :value="book.job.progress?.fraction" aria-label="Clients solved" />
    <span class="muted count">{{ book.job.progress?.activity }}</span>
    <AppButton v-if="!book.job.proposals && pending > 0" @click="book.solve(true)"
      >Solve under the new assumptions</AppButton
    >
    <AppButton @click="book.cancel">Cancel</AppButton>
  </section>
  <section v-else-if="book.proposals.length > 0" class="callout row" aria-label="New assumptions">
    <p class="spacer" role="status">{{ summary }}</p>
    <AppButton v-if="failed > 0 && book.filter !== 'failed'" @click="book.filter = 'failed'"
      >Show why</AppButton
    >
    <AppButton v-if="pending > 0" variant="primary" @click="book.solve(true)">
      {{ isUntouched ? 'Solve' : 'Resume' }}
    </AppButton>
    <AppButton v-else-if="failed > 0" @click="book.solve(true)">Try again</AppButton>
    <AppButton
      v-if="solved > 0"
      :variant="pending > 0 ? 'plain' : 'primary'"
      :disabled="project.readOnly"
      @click="book.accept"
    >
      Accept for {{ countOf(solved, 'client') }}
    </AppButton>
  </section>
  <section v-else-if="book.missingCount > 0 && !book.job" class="callout row" aria-label="Missing figures">
    <p class="spacer">There is no figure yet for {{ countOf(book.missingCount, 'client') }}.</p>
    <AppButton @click="book.solve(false)">Work them out</AppButton>
  </section>
  <section v-else-if="unsolvable > 0 && !book.job" class="callout warning row" aria-label="Failures">
    <p class="spacer">{{ countOf(unsolvable, 'client') }} could not be solved.</p>
    <AppButton v-if="book.filter !== 'failed'" @click="book.filter = 'failed'">Show why</AppButton>
    <AppButton @click="book.solve(true)">Try again</AppButton>
  </section>
</template>

<style scoped>
.count {
  font-variant-numeric: tabular-nums;
}
</style>
