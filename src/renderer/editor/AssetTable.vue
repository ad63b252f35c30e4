<script setup lang="ts">
import { X } from '@lucide/vue';
import { computed, nextTick } from 'vue';
import AppButton from '../controls/AppButton.vue';
import { renamingProblem, returnField, withAssetRenamed, withoutAsset } from '../plan/assets.ts';
import type { AssetColumn } from '../plan/paste-assets.ts';
import type { Anchor } from '../plan/pasted-table.ts';
import { useAssetPasting } from './asset-pasting.ts';
import EntryTable from './EntryTable.vue';
import { focusField, useForm } from './form.ts';
import PlanNumber from './PlanNumber.vue';
import UniqueName from './UniqueName.vue';

interface Column {
  kind: AssetColumn;
  field: string;
  heading: string;
  fallback?: number;
}

const { input, replace } = useForm();
const pasteIntoAssets = useAssetPasting();

const columns = computed<Column[]>(() => {
  const { model } = input.value.market;
  const fee: Column = { kind: 'fee', field: 'fee', heading: 'Fee', fallback: 0 };
  if (model === 'bootstrap') return [fee];
  return [
    { kind: 'return', field: returnField(model), heading: model === 'lognormal' ? 'Return' : 'Drift' },
    { kind: 'volatility', field: 'volatility', heading: 'Volatility' },
    fee,
  ];
});

function paste(table: string[][], anchor: Anchor): void {
  pasteIntoAssets(table, anchor, ['name', ...columns.value.map(({ kind }) => kind)]);
}

async function remove(index: number): Promise<void> {
  replace(withoutAsset(input.value, index));
  await nextTick();
  focusField(['market', 'assets', Math.max(0, index - 1), 'name']);
}
</script>

<template>
  <EntryTable label="Assets" :paste="paste">
    <thead>
      <tr>
        <th scope="col">Asset</th>
        <th v-for="{ heading } in columns" :key="heading" scope="col" class="figures">{{ heading }}</th>
        <td class="actions" />
      </tr>
    </thead>
    <tbody>
      <tr v-for="({ name }, index) in input.market.assets" :key="index">
        <td>
          <UniqueName
            :name="name"
            :label="`Name of asset ${index + 1}`"
            :path="['market', 'assets', index, 'name']"
            :refuse="(typed) => renamingProblem(input, index, typed)"
            @rename="replace(withAssetRenamed(input, index, $event))"
          />
        </td>
        <td v-for="{ kind, field, heading, fallback } in columns" :key="kind">
          <PlanNumber
            :path="['market', 'assets', index, field]"
            kind="percent"
            :fallback="fallback"
            :aria-label="`${name}, ${heading.toLowerCase()}`"
          />
        </td>
        <td>
          <AppButton
            variant="quiet"
            :icon="X"
            :label="`Remove ${name}`"
            :disabled="input.market.assets.length === 1"
            @click="remove(index)"
          />
        </td>
      </tr>
    </tbody>
  </EntryTable>
</template>

<style scoped>
.figures {
  width: 68px;
}

.actions {
  width: 29px;
}
</style>
