<script setup lang="ts">
import { Plus } from '@lucide/vue';
import { computed, provide, ref } from 'vue';
import { withAssumptionsSection } from '../clients/plan-sections.ts';
import AppButton from '../controls/AppButton.vue';
import { scenarioName } from '../plan/names.ts';
import { OPEN_REVIEW } from '../editor/form.ts';
import PlanEditor from '../editor/PlanEditor.vue';
import PlanText from '../editor/PlanText.vue';
import { useReviewDialogsStore } from '../review/dialogs-store.ts';
import { EDITOR_WIDTHS, useLayoutStore } from '../stores/layout.ts';
import { useProjectStore } from '../stores/project.ts';
import { useScenariosStore } from '../stores/scenarios.ts';
import { runCommand } from './commands.ts';
import { screensFor } from './kinds.ts';

const KEY_STEP = 20;

const layout = useLayoutStore();
const project = useProjectStore();
const scenarios = useScenariosStore();
provide(OPEN_REVIEW, useReviewDialogsStore().openReview);

const screens = computed(() => screensFor(scenarios.input));
const drag = ref<{ from: number; to: number }>();
const within = (width: number): number =>
  Math.round(Math.min(EDITOR_WIDTHS.most, Math.max(EDITOR_WIDTHS.least, width)));
const width = computed(() => within(layout.editorWidth + (drag.value ? drag.value.to - drag.value.from : 0)));

function startDrag(event: PointerEvent): void {
  (event.target as Element).setPointerCapture(event.pointerId);
  drag.value = { from: event.clientX, to: event.clientX };
}

function endDrag(): void {
  layout.editorWidth = width.value;
  drag.value = undefined;
}
</script>

<template>
  <div
    class="plan-pane"
    data-pane="plan"
    :style="{ flexBasis: `${width}px`, minWidth: `${EDITOR_WIDTHS.least}px` }"
  >
    <div class="title">
      <PlanText
        :path="['name']"
        aria-label="Name of the scenario"
        :placeholder="scenarioName({})"
        :readonly="project.readOnly"
      />
      <AppButton
        v-if="!layout.showsSidebar"
        variant="quiet"
        :icon="Plus"
        :disabled="project.readOnly"
        @click="runCommand('new-scenario')"
      >
        New scenario
      </AppButton>
    </div>
    <PlanEditor
      :key="scenarios.currentId"
      class="form"
      :sections="withAssumptionsSection(screens.sections)"
      :has-adjoint="screens.hasAdjoint"
    />
    <div
      class="divider"
      role="separator"
      tabindex="0"
      aria-label="Width of the plan"
      aria-orientation="vertical"
      :aria-valuenow="width"
      :aria-valuemin="EDITOR_WIDTHS.least"
      :aria-valuemax="EDITOR_WIDTHS.most"
      @pointerdown.prevent="startDrag"
      @pointermove="drag && (drag.to = $event.clientX)"
      @lostpointercapture="endDrag"
      @keydown.left="layout.editorWidth = within(width - KEY_STEP)"
      @keydown.right="layout.editorWidth = within(width + KEY_STEP)"
    />
  </div>
</template>

<style scoped>
.plan-pane {
  position: relative;
  display: flex;
  flex-direction: column;
  border-right: 1px solid var(--border);
  background: var(--surface);
}

.title {
  display: flex;
  flex: none;
  align-items: center;
  height: var(--bar-height);
  gap: var(--space-1);
  padding: 0 7px;
  border-bottom: 1px solid var(--border);
}

.title .input {
  font-size: var(--text-large);
  font-weight: 600;
}

.title .input:not(:hover, :focus) {
  border-color: transparent;
}

.form {
  position: relative;
  flex: 1;
  overflow-y: auto;
  scroll-padding-block: 48px;
}

.divider {
  position: absolute;
  z-index: 2;
  inset: 0 -4px 0 auto;
  width: 4px;
  outline: none;
  cursor: col-resize;
}

.divider:is(:hover, :focus-visible) {
  background: var(--accent);
}
</style>
