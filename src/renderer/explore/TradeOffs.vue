<script setup lang="ts">
import { Minus, Plus } from '@lucide/vue';
import { computed } from 'vue';
import type { Verdict } from '../../core/presentation/advice/verdict.ts';

const { verdict } = defineProps<{ verdict: Verdict; isMatched: boolean }>();

const sides = computed(() =>
  [
    { title: 'What it gains', findings: verdict.better, icon: Plus, tone: 'gain' },
    { title: 'What it costs', findings: verdict.worse, icon: Minus, tone: 'cost' },
  ].filter(({ findings }) => findings.length > 0),
);
</script>

<template>
  <div class="trade-offs card inset">
    <section v-for="{ title, findings, icon, tone } in sides" :key="title" :aria-label="title">
      <h3>{{ title }}</h3>
      <template v-for="{ against, changes } in findings" :key="against">
        <p class="hint">{{ against }}</p>
        <ul>
          <li v-for="change in changes" :key="change">
            <component :is="icon" :class="tone" aria-hidden="true" />
            {{ change }}
          </li>
        </ul>
      </template>
    </section>
    <section v-if="sides.length === 0" aria-label="Gains and costs">
      <h3>Gains and costs</h3>
      <p v-if="isMatched" class="muted">None stands out against the other strategies.</p>
      <p v-else class="muted">They follow once a glide path and a fixed mix are matched to this policy.</p>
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
