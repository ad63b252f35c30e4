<script setup lang="ts">
import { X } from '@lucide/vue';
import {
  DialogClose,
  DialogContent,
  DialogDescription,
  DialogOverlay,
  DialogPortal,
  DialogRoot,
  DialogTitle,
} from 'reka-ui';
import AppButton from './AppButton.vue';

const { width = 480 } = defineProps<{ title: string; description?: string; width?: number }>();
const open = defineModel<boolean>('open', { required: true });
</script>

<template>
  <DialogRoot v-model:open="open">
    <DialogPortal>
      <DialogOverlay class="dialog-overlay" />
      <DialogContent
        class="dialog"
        :style="{ width: `${width}px` }"
        v-bind="description ? {} : { 'aria-describedby': undefined }"
        @interact-outside.prevent
      >
        <div class="dialog-heading">
          <DialogTitle class="dialog-title">{{ title }}</DialogTitle>
          <DialogDescription v-if="description" class="muted">{{ description }}</DialogDescription>
        </div>
        <div class="dialog-body"><slot /></div>
        <div v-if="$slots.footer" class="dialog-footer row"><slot name="footer" /></div>
        <DialogClose as-child>
          <AppButton class="dialog-close" variant="quiet" :icon="X" label="Close" />
        </DialogClose>
      </DialogContent>
    </DialogPortal>
  </DialogRoot>
</template>

<style>
.dialog-overlay {
  position: fixed;
  z-index: 20;
  inset: 0;
  background: light-dark(#1a223055, #000000a0);
}

.dialog {
  position: fixed;
  z-index: 20;
  top: 50%;
  left: 50%;
  display: flex;
  flex-direction: column;
  max-width: calc(100vw - 48px);
  max-height: calc(100vh - 48px);
  border: 1px solid var(--border);
  border-radius: 10px;
  outline: none;
  background: var(--surface);
  box-shadow: var(--shadow);
  translate: -50% -50%;
}

.dialog-heading {
  padding: var(--space-4) 48px var(--space-2) 20px;
  overflow-wrap: anywhere;
}

.dialog-title {
  margin-bottom: 2px;
  font-size: var(--text-large);
}

.dialog-body {
  min-height: 0;
  padding: var(--space-1) 20px var(--space-4);
  overflow: auto;
}

.dialog-footer {
  justify-content: flex-end;
  padding: var(--space-3) 20px;
  border-top: 1px solid var(--border);
}

.dialog-close {
  position: absolute;
  top: var(--space-3);
  right: var(--space-3);
}
</style>
