<script setup lang="ts">
import { CircleStop, Play } from '@lucide/vue';
import { computed } from 'vue';
import { formatNumber } from '../../core/text/format.ts';
import AppButton from '../controls/AppButton.vue';
import { runName, scenarioName } from '../plan/names.ts';
import { useLayoutStore } from '../stores/layout.ts';
import { useProjectStore } from '../stores/project.ts';
import { useRunStore } from '../stores/run.ts';
import { useScenariosStore } from '../stores/scenarios.ts';
import { runCommand } from './commands.ts';
import { keysOf } from './shortcuts.ts';

const layout = useLayoutStore();
const project = useProjectStore();
const scenarios = useScenariosStore();
const runs = useRunStore();

const isOptimising = computed(() => runs.solving?.automatic === false);
const percent = computed(() => Math.round(100 * (runs.solving?.fraction ?? 0)));
const origin = computed(() => {
  if (!runs.run) return '';
  const { automatic, result } = runs.run;
  const paths = `${formatNumber(result.paths.evaluation, 0)} futures`;
  return automatic ? `A quick estimate on ${paths}` : `${runName(runs.run)}, measured on ${paths}`;
});

/** The second half of a double click would cancel what the first began. */
function startOrStop({ detail: clicks }: MouseEvent): void {
  if (clicks < 2) void runCommand(isOptimising.value ? 'cancel' : 'optimise');
}
</script>

<template>
  <div class="run-bar row">
    <h2 class="truncate">{{ layout.showsEditor ? 'Results' : scenarioName(scenarios.input ?? {}) }}</h2>
    <div class="row" role="status" aria-label="State of the result">
      <span v-if="runs.isOutOfDate" class="badge warning">Out of date</span>
      <span v-if="runs.isDraft" class="badge">Draft</span>
      <span
        v-if="runs.unconvergedCount > 0"
        class="badge warning"
        :title="`Points that stopped before they settled: ${runs.unconvergedCount}`"
      >
        Not converged
      </span>
      <span v-else-if="runs.isOptimised" class="badge positive">Optimised</span>
    </div>
    <span class="spacer hint truncate">
      <template v-if="runs.solving">
        {{ isOptimising ? runs.solving.activity : 'Drafting' }}… {{ percent }}%
      </template>
      <template v-else>{{ origin }}</template>
    </span>
    <AppButton v-if="runs.solving?.automatic" data-temporary variant="quiet" @click="runCommand('cancel')"
      >Cancel</AppButton
    >
    <AppButton
      class="main"
      :variant="isOptimising || runs.isOptimised ? 'plain' : 'primary'"
      :icon="isOptimising ? CircleStop : Play"
      :title="keysOf(isOptimising ? 'cancel' : 'optimise')"
      :disabled="!scenarios.scenario || project.readOnly"
      @click="startOrStop"
    >
      {{ isOptimising ? 'Cancel' : 'Optimise' }}
    </AppButton>
    <div
      v-if="runs.solving"
      class="progress"
      role="progressbar"
      aria-label="Solving"
      :aria-valuenow="percent"
      :style="{ width: `${Math.max(2, percent)}%` }"
    />
  </div>
</template>

<style scoped>
.run-bar {
  position: relative;
  flex: none;
  height: var(--bar-height);
  padding: 0 var(--space-4);
  border-bottom: 1px solid var(--border);
  background: var(--surface);
  font-variant-numeric: tabular-nums;
}

h2 {
  font-size: var(--text-large);
}

.spacer {
  text-align: right;
}

.main {
  width: 100px;
}

.progress {
  position: absolute;
  bottom: -1px;
  left: 0;
  height: 2px;
  background: var(--accent);
  transition: width 0.15s linear;
}
</style>
