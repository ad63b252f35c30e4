<script setup lang="ts">
import { Minus, Plus } from '@lucide/vue';
import { computed } from 'vue';
import { verdictOf, prefersGlidePath } from '../../core/presentation/advice/verdict.ts';
import { matchedSelection } from '../../core/studies/choice/choice.ts';
import type { ChosenWealth } from '../../core/studies/choice/chosen.ts';
import { isolateNames } from '../../core/text/direction.ts';
import { isInterpolated } from '../../core/wealth/result/matched.ts';
import { selectedPoint } from '../../core/wealth/result/select.ts';
import { useRunStore } from '../stores/run.ts';

const { result, selection } = defineProps<ChosenWealth>();
const runs = useRunStore();

const verdict = computed(() => verdictOf(result, selection));
const isMatched = computed(() => !isInterpolated(selectedPoint(result, matchedSelection(result, selection))));
const sides = computed(() =>
  [
    { title: 'What it gains', findings: verdict.value.better, icon: Plus, tone: 'gain' },
    { title: 'What it costs', findings: verdict.value.worse, icon: Minus, tone: 'cost' },
  ].filter(({ findings }) => findings.length > 0),
);
</script>

<template>
  <div class="trade-offs card inset">
    <section class="lead" aria-label="Against other strategies">
      <h3>Against other strategies</h3>
      <p>
        {{ verdict.headline }}
        <button
          v-if="prefersGlidePath(result, selection)"
          type="button"
          class="link"
          @click="runs.select({ ...selection, strategy: 'glide-path' })"
        >
          Show the glide path
        </button>
      </p>
      <p v-if="sides.length === 0 && !isMatched" class="muted">
        Gains and costs follow once a glide path and a fixed mix are matched to this policy.
      </p>
    </section>
    <section v-for="{ title, findings, icon, tone } in sides" :key="title" :aria-label="title">
      <h3>{{ title }}</h3>
      <template v-for="{ against, changes } in findings" :key="against">
        <p class="hint">{{ isolateNames(against) }}</p>
        <ul>
          <li v-for="change in changes" :key="change">
            <component :is="icon" :class="tone" aria-hidden="true" />
            {{ change }}
          </li>
        </ul>
      </template>
    </section>
  </div>
</template>

<style scoped>
.trade-offs {
  display: grid;
  grid-template-columns: repeat(auto-fit, minmax(280px, 1fr));
  align-content: start;
  gap: var(--space-4) var(--space-5);
  overflow-wrap: anywhere;
}

.lead {
  grid-column: 1 / -1;
}

p {
  margin-top: var(--space-2);
}

ul {
  margin: 0;
  padding: 0;
}

li {
  display: flex;
  gap: var(--space-2);
  margin-top: 2px;
}

li > svg {
  margin-top: 2px;
}

.gain {
  color: var(--positive);
}

.cost {
  color: var(--warning);
}
</style>
