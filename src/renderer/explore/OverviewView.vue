<script setup lang="ts">
import { Minus, Plus } from '@lucide/vue';
import { computed } from 'vue';
import type { Verdict } from '../../core/analysis/verdict.ts';
import { keyFiguresTable } from '../../core/charts/outcome-tables.ts';
import TablePanel from '../charts/TablePanel.vue';
import FrontierPanel from './FrontierPanel.vue';
import type { ShownPoint } from './shown-point.ts';

const { result, selection, verdict } = defineProps<ShownPoint & { verdict: Verdict }>();

const figures = computed(() => keyFiguresTable(result, selection));
const sides = computed(() =>
  [
    { title: 'What it gains', lines: verdict.gains, icon: Plus, tone: 'gain' },
    { title: 'What it costs', lines: verdict.costs, icon: Minus, tone: 'cost' },
  ].filter(({ lines }) => lines.length > 0),
);
</script>

<template>
  <div class="panels">
    <FrontierPanel :class="{ wide: sides.length === 0 }" />
    <TablePanel class="wide" :table="figures" />
    <div v-if="sides.length > 0" class="card sides">
      <section v-for="{ title, lines, icon, tone } in sides" :key="title" :aria-label="title">
        <h3>{{ title }}</h3>
        <ul>
          <li v-for="line in lines" :key="line">
            <component :is="icon" :class="tone" aria-hidden="true" />
            {{ line }}
          </li>
        </ul>
      </section>
    </div>
  </div>
</template>

<style scoped>
.sides {
  display: grid;
  grid-template-columns: repeat(auto-fit, minmax(270px, 1fr));
  align-content: start;
  gap: var(--space-4) var(--space-5);
  padding: var(--space-3) var(--space-4);
}

ul {
  margin: 0;
  padding: 0;
}

li {
  display: flex;
  gap: var(--space-2);
  margin-top: var(--space-2);
  overflow-wrap: anywhere;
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
