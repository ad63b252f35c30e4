<script setup lang="ts">
import { Ellipsis } from '@lucide/vue';
import { computed, type StyleValue } from 'vue';
import AppButton from '../controls/AppButton.vue';
import AppMenu from '../controls/AppMenu.vue';
import type { MenuEntry } from '../controls/menu-entry.ts';

defineOptions({ inheritAttrs: false });
const props = defineProps<{
  isCurrent: boolean;
  name: string;
  actions: MenuEntry[];
  rowStyle?: StyleValue;
  /** A menu is slow to make, so a row that appears while its list scrolls waits until the list rests. */
  defersMenu?: boolean;
}>();
const hasMenu = computed<boolean>((hadMenu) => hadMenu || !props.defersMenu);
</script>

<template>
  <li :class="['sidebar-item', { current: isCurrent }]" :style="rowStyle">
    <button type="button" class="row" :aria-current="isCurrent || undefined" :title="name" v-bind="$attrs">
      <slot />
    </button>
    <AppMenu v-if="hasMenu" :entries="actions">
      <AppButton
        class="more"
        variant="quiet"
        :icon="Ellipsis"
        :label="`Actions for ${name}`"
        :tabindex="isCurrent ? 0 : -1"
      />
    </AppMenu>
  </li>
</template>

<style scoped>
.sidebar-item {
  display: flex;
  align-items: center;
  border-radius: var(--radius);
}

.sidebar-item:hover {
  background: var(--hover);
}

.sidebar-item.current {
  background: var(--accent-soft);
  color: var(--accent);
  font-weight: 500;
}

.row {
  flex: 1;
  min-width: 0;
  min-height: 30px;
  padding: 0 0 0 var(--space-2);
  border: 0;
  border-radius: var(--radius);
  outline-offset: -2px;
  background: none;
  text-align: left;
  cursor: pointer;
}

.more {
  --control-height: 24px;

  margin-right: 3px;
}

.sidebar-item:not(:hover, :focus-within, .current) .more[data-state='closed'] {
  opacity: 0;
}
</style>
