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
import type { MenuEntry } from './menu-entry.ts';

const { align = 'start' } = defineProps<{ entries: readonly MenuEntry[]; align?: 'start' | 'end' }>();
</script>

<template>
  <DropdownMenuRoot :modal="false">
    <DropdownMenuTrigger as-child><slot /></DropdownMenuTrigger>
    <DropdownMenuPortal>
      <DropdownMenuContent class="menu" :align="align" :side-offset="4" :collision-padding="8" loop>
        <template v-for="(entry, index) in entries" :key="index">
          <DropdownMenuSeparator v-if="entry === 'separator'" class="menu-separator" />
          <DropdownMenuLabel v-else-if="'heading' in entry" class="menu-heading hint">
            {{ entry.heading }}
          </DropdownMenuLabel>
          <DropdownMenuItem v-else class="menu-item" :disabled="entry.disabled" @select="entry.run()">
            <component :is="entry.icon" v-if="entry.icon" aria-hidden="true" />
            <span class="truncate">{{ entry.label }}</span>
            <span v-if="entry.detail" class="hint truncate">{{ entry.detail }}</span>
          </DropdownMenuItem>
        </template>
      </DropdownMenuContent>
    </DropdownMenuPortal>
  </DropdownMenuRoot>
</template>
