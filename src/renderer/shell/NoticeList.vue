<script setup lang="ts">
import { CircleAlert, Info, TriangleAlert, X } from '@lucide/vue';
import { onUnmounted, useTemplateRef, watch } from 'vue';
import AppButton from '../controls/AppButton.vue';
import { useNoticesStore, type Notice } from '../stores/notices.ts';

const ICONS = { info: Info, warning: TriangleAlert, error: CircleAlert };
const store = useNoticesStore();

// An open dialog leaves this much of the window to the notices: see the styles below.
const list = useTemplateRef('list');
const observer = new ResizeObserver(([{ contentRect }]) =>
  document.documentElement.style.setProperty('--notices-height', `${contentRect.height}px`),
);
watch(list, (element) => element && observer.observe(element));
onUnmounted(() => observer.disconnect());

function act(notice: Notice): unknown {
  store.dismiss(notice);
  return notice.action?.run();
}
</script>

<template>
  <section ref="list" class="notices" aria-label="Notices" aria-live="polite" data-pane="notices">
    <div v-for="(notice, index) in store.notices" :key="index" :class="['notice', notice.tone]">
      <component :is="ICONS[notice.tone ?? 'info']" class="sign" aria-hidden="true" />
      <p tabindex="0">{{ notice.text }}</p>
      <AppButton v-if="notice.action" @click="act(notice)">
        <span class="truncate">{{ notice.action.label }}</span>
      </AppButton>
      <AppButton variant="quiet" :icon="X" label="Dismiss" @click="store.dismiss(notice)" />
    </div>
  </section>
</template>

<style>
/* Beside a dialog, notices take a band of their own at the foot of the window, and the dialog moves up. */
body:has(.dialog) .notices {
  bottom: var(--space-2);
  max-height: 28vh;
  overflow-y: auto;
  pointer-events: auto;
}

body .dialog {
  top: calc(50% - var(--notices-height, 0px) / 2);
  max-height: calc(100vh - 48px - var(--notices-height, 0px));
}
</style>

<style scoped>
.notices {
  position: fixed;
  z-index: 40;
  right: var(--space-4);
  bottom: var(--space-4);
  display: grid;
  justify-items: end;
  gap: var(--space-2);
  pointer-events: none;
}

.notice {
  display: flex;
  align-items: start;
  gap: var(--space-2);
  max-width: 520px;
  padding: 6px 6px 6px var(--space-3);
  border: 1px solid var(--border-strong);
  border-radius: var(--radius-large);
  background: var(--surface-raised);
  box-shadow: var(--shadow);
  pointer-events: auto;
}

p {
  max-height: 160px;
  padding: 5px 0;
  overflow-y: auto;
  overflow-wrap: anywhere;
  white-space: pre-line;
}

.button {
  max-width: 180px;
}

.sign {
  margin-top: 7px;
  color: var(--accent);
}

.warning .sign {
  color: var(--warning);
}

.error .sign {
  color: var(--danger);
}
</style>
