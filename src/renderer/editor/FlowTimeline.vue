<script setup lang="ts">
import { computed } from 'vue';
import type { Scenario } from '../../core/model/scenario/schema.ts';
import { ageAt } from '../../core/model/scenario/timeline.ts';
import { formatMoney } from '../../core/text/format.ts';
import { flowsByYear } from '../plan/flows.ts';

const HEIGHT = 44;

const { scenario } = defineProps<{ scenario: Scenario }>();

const years = computed(() => flowsByYear(scenario));
const extent = computed(() => {
  const [up, down] = (['paidIn', 'takenOut'] as const).map((side) =>
    Math.max(...years.value.map((year) => year[side])),
  );
  const scale = HEIGHT / (up + down || 1);
  return { scale, baseline: up * scale };
});
const unit = computed(() => (scenario.startAge === undefined ? 'Year' : 'Age'));
const timeOf = (year: number): number => Number(ageAt(scenario, year).toFixed(2));
const ticks = computed(() => {
  const every = [1, 2, 5, 10].find((gap) => years.value.length / gap <= 8) ?? 20;
  const toBirthday = Math.ceil(ageAt(scenario, 0)) - ageAt(scenario, 0);
  const inner = years.value.map((_, year) => year + toBirthday).filter((year) => timeOf(year) % every === 0);
  const isClear = (year: number): boolean =>
    Math.abs(year / years.value.length - 0.5) < (toBirthday > 0 ? 0.3 : 0.37);
  return inner.filter(isClear);
});

function describe({ paidIn, takenOut }: { paidIn: number; takenOut: number }): string {
  return `${formatMoney(paidIn)} in, ${formatMoney(takenOut)} out`;
}

const totals = computed(() =>
  describe({
    paidIn: years.value.reduce((sum, { paidIn }) => sum + paidIn, 0),
    takenOut: years.value.reduce((sum, { takenOut }) => sum + takenOut, 0),
  }),
);
</script>

<template>
  <figure>
    <svg
      role="img"
      aria-label="Cash flows by year"
      :viewBox="`0 0 ${years.length} ${HEIGHT}`"
      :height="HEIGHT"
      preserveAspectRatio="none"
    >
      <g v-for="(year, index) in years" :key="index" :transform="`translate(${index} ${extent.baseline})`">
        <title>{{ unit }} {{ timeOf(index) }}: {{ describe(year) }}</title>
        <rect class="slot" :y="-extent.baseline" width="1" :height="HEIGHT" />
        <rect
          class="in"
          x="0.1"
          :y="-year.paidIn * extent.scale"
          width="0.8"
          :height="year.paidIn * extent.scale"
        />
        <rect class="out" x="0.1" width="0.8" :height="year.takenOut * extent.scale" />
      </g>
      <line :x2="years.length" :y1="extent.baseline" :y2="extent.baseline" />
    </svg>
    <div class="axis hint" aria-hidden="true">
      <span>{{ unit }} {{ timeOf(0) }}</span>
      <span
        v-for="year in ticks"
        :key="year"
        class="tick"
        :style="{ left: `${(100 * year) / years.length}%` }"
      >
        {{ timeOf(year) }}
      </span>
      <span>{{ Math.min(timeOf(years.length), scenario.endAge ?? Infinity) }}</span>
    </div>
    <figcaption class="hint">{{ totals }}, in today’s money</figcaption>
  </figure>
</template>

<style scoped>
svg {
  display: block;
  width: 100%;
  overflow: visible;
}

line {
  stroke: var(--border-strong);
  vector-effect: non-scaling-stroke;
}

.slot {
  fill: transparent;
}

g:hover .slot {
  fill: var(--hover);
}

.in {
  fill: light-dark(#6ea3d8, #4f86bf);
}

.out {
  fill: light-dark(#e0a050, #c98a3d);
}

.axis {
  position: relative;
  display: flex;
  justify-content: space-between;
  margin: 2px 0;
}

.tick {
  position: absolute;
  translate: -50%;
}
</style>
