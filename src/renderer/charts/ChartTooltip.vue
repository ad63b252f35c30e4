<script setup lang="ts">
import { computed } from 'vue';
import type { Tooltip } from '../../core/presentation/charts/chart.ts';
import { isolateNames } from '../../core/text/direction.ts';
import { shorten } from '../../core/text/shorten.ts';
import { colourOf, type Palette } from '../../core/presentation/charts/palette.ts';

const OFFSET_PIXELS = 16;
const LONGEST_LABEL = 42;

/** `left` and `top` are the pointer's place in the window. */
const { left, top } = defineProps<{ tooltip: Tooltip; palette: Palette; left: number; top: number }>();

/** On the side of the pointer that has room. */
const place = computed(() => ({
  ...(left < innerWidth - 400
    ? { left: `${left + OFFSET_PIXELS}px` }
    : { right: `${innerWidth - left + OFFSET_PIXELS}px` }),
  ...(top < innerHeight - 280
    ? { top: `${top + OFFSET_PIXELS}px` }
    : { bottom: `${innerHeight - top + OFFSET_PIXELS}px` }),
}));
</script>

<template>
  <Teleport to="body">
    <div class="chart-tooltip card" role="tooltip" :style="place">
      <p class="heading truncate">{{ isolateNames(tooltip.heading) }}</p>
      <p v-for="({ label, text, ink }, i) in tooltip.lines" :key="i" class="row">
        <span v-if="ink !== undefined" class="swatch" :style="{ background: colourOf(ink, palette) }" />
        <span class="muted truncate spacer">{{ isolateNames(shorten(label, LONGEST_LABEL)) }}</span>
        <span class="figure">{{ isolateNames(text) }}</span>
      </p>
      <p v-if="tooltip.note" class="hint">{{ isolateNames(tooltip.note) }}</p>
    </div>
  </Teleport>
</template>

<style scoped>
.chart-tooltip {
  position: fixed;
  z-index: 100;
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  gap: 2px;
  max-width: 380px;
  padding: var(--space-2) var(--space-3);
  background: var(--surface-raised);
  box-shadow: var(--shadow);
  font-size: 12px;
  pointer-events: none;
}

.heading {
  font-weight: 600;
}

.swatch {
  flex: none;
  width: 9px;
  height: 9px;
  border-radius: 2px;
}

.figure {
  padding-left: var(--space-2);
  font-variant-numeric: tabular-nums;
  white-space: nowrap;
}
</style>
