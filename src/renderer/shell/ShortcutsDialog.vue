<script setup lang="ts">
import { VERSION } from '../../core/version.ts';
import AppDialog from '../controls/AppDialog.vue';
import { useLayoutStore } from '../stores/layout.ts';
import { keysOf, SHORTCUTS } from './shortcuts.ts';

const ROWS = [
  ...SHORTCUTS.flatMap(({ command, label }) => (label ? [[label, keysOf(command)]] : [])),
  ['Rename or delete a scenario in the list', 'F2, Delete'],
  ['Step a number, or move in a table', '↑ ↓'],
];
const layout = useLayoutStore();
</script>

<template>
  <AppDialog
    v-model:open="layout.showsShortcuts"
    title="Keyboard shortcuts"
    :description="`Glidemap ${VERSION}`"
    :width="420"
  >
    <table class="data-table">
      <tbody>
        <tr v-for="[label, keys] in ROWS" :key="label">
          <th scope="row">{{ label }}</th>
          <td>
            <kbd class="badge">{{ keys }}</kbd>
          </td>
        </tr>
      </tbody>
    </table>
  </AppDialog>
</template>

<style scoped>
kbd {
  border-radius: 4px;
  font-family: inherit;
}
</style>
