<script setup lang="ts">
import type { Chart } from '../../core/charts/chart.ts';

defineProps<{ chart: Chart }>();
</script>

<template>
  <span />
</template>
