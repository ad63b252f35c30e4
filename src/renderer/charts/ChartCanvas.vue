<script setup lang="ts">
import { computed, onBeforeUnmount, onMounted, shallowRef, useTemplateRef, watch } from 'vue';
import type { Chart, Pointer, Tooltip } from '../../core/presentation/charts/chart.ts';
import { PALETTES } from '../../core/presentation/charts/palette.ts';
import { useThemeStore } from '../stores/theme.ts';
import ChartTooltip from './ChartTooltip.vue';
import { Plot } from './plot.ts';

const { chart } = defineProps<{ chart: Chart }>();
const emit = defineEmits<{ pick: [pointer: Pointer] }>();

const themes = useThemeStore();
const palette = computed(() => PALETTES[themes.theme]);
const element = useTemplateRef<HTMLElement>('element');
const hover = shallowRef<{ tooltip: Tooltip; event: MouseEvent; anchor?: number[] }>();
let plot: Plot | undefined;

function pointerOf({ clientX, clientY }: MouseEvent): Pointer | undefined {
  const box = element.value?.getBoundingClientRect();
  return box && plot?.pointerAt(clientX - box.left, clientY - box.top);
}

function inspect(event: MouseEvent): void {
  const pointer = pointerOf(event);
  const tooltip = pointer && chart.tooltip(pointer);
  const anchor = tooltip?.anchor && plot?.pixelOf(tooltip.anchor.x, tooltip.anchor.y ?? pointer?.y ?? 0);
  hover.value = tooltip && { tooltip, event, anchor };
}

function pick(event: MouseEvent): void {
  const pointer = pointerOf(event);
  if (pointer) emit('pick', pointer);
}

function draw(): void {
  plot?.show(chart, palette.value);
  if (hover.value) inspect(hover.value.event);
}

onMounted(() => {
  if (element.value) plot = new Plot(element.value);
  draw();
});
watch([() => chart, palette], draw, { flush: 'post' });
onBeforeUnmount(() => plot?.close());
</script>

<template>
  <div
    class="chart-canvas"
    role="img"
    :aria-label="`${chart.title}. The table view has its figures.`"
    @pointermove="inspect"
    @pointerleave="hover = undefined"
    @wheel.passive="hover = undefined"
    @click="pick"
  >
    <div ref="element" class="drawing" />
    <template v-if="hover">
      <span
        v-if="hover.anchor"
        :class="hover.tooltip.anchor?.y === undefined ? 'guide' : 'halo'"
        :style="{ '--left': `${hover.anchor[0]}px`, '--top': `${hover.anchor[1]}px` }"
      />
      <ChartTooltip
        :tooltip="hover.tooltip"
        :palette="palette"
        :left="hover.event.clientX"
        :top="hover.event.clientY"
      />
    </template>
  </div>
</template>

<style scoped>
.chart-canvas {
  position: relative;
  overflow: hidden;
}

/* Tooltips and clicks are worked out from the chart's description, so ECharts needs no events. */
.drawing {
  position: absolute;
  inset: 0;
  pointer-events: none;
}

.guide {
  position: absolute;
  inset: 32px auto 44px var(--left);
  border-left: 1px solid var(--text-muted);
  opacity: 0.6;
}

.halo {
  position: absolute;
  top: var(--top);
  left: var(--left);
  width: 22px;
  height: 22px;
  border: 1.5px solid var(--text-muted);
  border-radius: 50%;
  translate: -50% -50%;
}
</style>
