<script setup lang="ts">
import {
  DropdownMenuContent,
  DropdownMenuItem,
  DropdownMenuLabel,
  DropdownMenuPortal,
  DropdownMenuRoot,
  DropdownMenuSeparator,
  DropdownMenuTrigger,
} from 'reka-ui';
import { useTemplateRef } from 'vue';
import type { MenuAction, MenuEntry } from './menu-entry.ts';

const { align = 'start' } = defineProps<{ entries: readonly MenuEntry[]; align?: 'start' | 'end' }>();
defineEmits<{ open: [] }>();
const trigger = useTemplateRef('trigger');
let chosen: MenuAction | undefined;

/** Once the menu has closed and given the focus back, so that the action can move it on. */
function runChosen(event: Event): unknown {
  const action = chosen;
  if (!action) return undefined;
  chosen = undefined;
  event.preventDefault();
  trigger.value?.$el.focus();
  return action.run();
}
</script>

<template>
  <DropdownMenuRoot :modal="false" @update:open="$event && $emit('open')">
    <DropdownMenuTrigger ref="trigger" as-child><slot /></DropdownMenuTrigger>
    <DropdownMenuPortal>
      <DropdownMenuContent
        class="menu"
        :align="align"
        :side-offset="4"
        :collision-padding="8"
        loop
        @close-auto-focus="runChosen"
      >
        <template v-for="(entry, index) in entries" :key="index">
          <DropdownMenuSeparator v-if="entry === 'separator'" class="menu-separator" />
          <DropdownMenuLabel v-else-if="'heading' in entry" class="menu-heading hint">
            {{ entry.heading }}
          </DropdownMenuLabel>
          <DropdownMenuItem v-else class="menu-item" :disabled="entry.disabled" @select="chosen = entry">
            <component :is="entry.icon" v-if="entry.icon" aria-hidden="true" />
            <span class="truncate">{{ entry.label }}</span>
            <span v-if="entry.detail" class="hint truncate">{{ entry.detail }}</span>
          </DropdownMenuItem>
        </template>
      </DropdownMenuContent>
    </DropdownMenuPortal>
  </DropdownMenuRoot>
</template>
