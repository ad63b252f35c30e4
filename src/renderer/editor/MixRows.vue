<script setup lang="ts">
import type { FieldPath } from '../../core/input-error.ts';
import { formatPercent } from '../../core/text/format.ts';
import { assetNames } from '../plan/assets.ts';
import { cashShare, type Mix } from '../plan/mixes.ts';
import { useForm } from './form.ts';
import PlanNumber from './PlanNumber.vue';

/** Each column's `path` leads to what holds its `mix`. */
defineProps<{ columns: { path: FieldPath; mix: Mix; label: string }[] }>();
const { input } = useForm();
</script>

<template>
  <tbody>
    <tr v-for="name in assetNames(input)" :key="name">
      <th scope="row" :title="name">{{ name }}</th>
      <td v-for="({ path, label }, column) in columns" :key="column">
        <PlanNumber
          :path="[...path, 'mix', name]"
          kind="percent"
          :fallback="0"
          :aria-label="`${name}, ${label}`"
        />
      </td>
    </tr>
  </tbody>
  <tfoot>
    <tr>
      <th scope="row">Cash</th>
      <td v-for="({ mix }, column) in columns" :key="column" class="figure">
        {{ formatPercent(cashShare(mix)) }}
      </td>
    </tr>
  </tfoot>
</template>
