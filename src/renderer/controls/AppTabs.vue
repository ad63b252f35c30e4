<script setup lang="ts" generic="Value extends string">
import { TabsContent, TabsList, TabsRoot, TabsTrigger } from 'reka-ui';
import type { Option } from './option.ts';

defineProps<{ label: string; tabs: readonly Option<Value>[] }>();
const current = defineModel<Value>({ required: true });
</script>

<template>
  <TabsRoot v-model="current" class="tabs">
    <div class="tab-bar">
      <TabsList class="tab-list" :aria-label="label" :style="{ '--count': tabs.length }">
        <TabsTrigger v-for="tab in tabs" :key="tab.value" class="tab" :value="tab.value">
          {{ tab.label }}
        </TabsTrigger>
      </TabsList>
    </div>
    <TabsContent v-for="tab in tabs" :key="tab.value" class="tab-panel" :value="tab.value">
      <slot :name="tab.value" />
    </TabsContent>
  </TabsRoot>
</template>

<style scoped>
.tabs {
  display: flex;
  flex-direction: column;
  min-height: 0;
}

.tab-bar {
  display: flex;
  align-items: center;
  gap: var(--space-2);
  border-bottom: 1px solid var(--border);
}

.tab-list {
  display: flex;
  flex: 1;
  justify-content: space-between;
  max-width: calc(var(--count) * 76px);
  gap: var(--space-2);
}

.tab {
  height: 36px;
  margin-bottom: -1px;
  padding: 0 2px;
  border: 0;
  border-bottom: 2px solid transparent;
  background: none;
  color: var(--text-muted);
  font-weight: 500;
  white-space: nowrap;
  cursor: pointer;
}

.tab:hover {
  color: var(--text);
}

.tab[data-state='active'] {
  border-color: var(--accent);
  color: var(--text);
}

.tab-panel {
  flex: 1;
  min-height: 0;
}

.tab:focus-visible,
.tab-panel:focus-visible {
  outline-offset: -2px;
}
</style>
