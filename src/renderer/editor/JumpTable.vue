<script setup lang="ts">
import NumberField from '../controls/NumberField.vue';
import type { MarketInput } from '../plan/inputs.ts';
import { withJumpRate } from '../plan/market-model.ts';
import EntryTable from './EntryTable.vue';
import { useForm } from './form.ts';
import PlanNumber from './PlanNumber.vue';

const SHAPE = { upProbability: 'Share up', meanUp: 'Mean rise', meanDown: 'Mean fall' };

defineProps<{ market: Extract<MarketInput, { model: 'jumps' }> }>();
const { input, replace, problemAt } = useForm();
</script>

<template>
  <EntryTable label="Jumps">
    <thead>
      <tr>
        <th scope="col">Jumps</th>
        <th scope="col" class="rate">A year</th>
        <th v-for="heading in SHAPE" :key="heading" scope="col" class="shape">{{ heading }}</th>
      </tr>
    </thead>
    <tbody>
      <tr v-for="({ name, jumps }, index) in market.assets" :key="index">
        <th scope="row" :title="name">{{ name }}</th>
        <td>
          <NumberField
            :model-value="jumps?.perYear"
            optional
            placeholder="None"
            :aria-label="`${name}, jumps a year`"
            :aria-invalid="problemAt(['market', 'assets', index, 'jumps', 'perYear']) ? true : undefined"
            :data-path="`market.assets.${index}.jumps.perYear`"
            @update:model-value="replace(withJumpRate(input, index, $event), `jumps.${index}`)"
            @clear="replace(withJumpRate(input, index, undefined))"
          />
        </td>
        <td v-for="(heading, field) in SHAPE" :key="field">
          <PlanNumber
            v-if="jumps"
            :path="['market', 'assets', index, 'jumps', field]"
            kind="percent"
            :aria-label="`${name}, ${heading.toLowerCase()}`"
          />
        </td>
      </tr>
    </tbody>
  </EntryTable>
</template>

<style scoped>
.rate {
  width: 56px;
}

.shape {
  width: 72px;
}
</style>
