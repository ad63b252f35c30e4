<script setup lang="ts">
import { computed } from 'vue';
import AppButton from '../controls/AppButton.vue';
import { mendedCorrelations } from '../plan/correlations.ts';
import { writeTypedNumber } from '../plan/typed-number.ts';
import { focusField, useForm } from './form.ts';

const { input, replace } = useForm();
const mending = computed(() => mendedCorrelations(input.value));

function accept(): void {
  replace(mending.value.input);
  focusField(['market', 'correlation']);
}
</script>

<template>
  <div class="card mending">
    <div class="changes" tabindex="0" role="group" aria-label="Nearest valid correlations">
      <table class="data-table">
        <thead>
          <tr>
            <th scope="col">Pair</th>
            <th scope="col">Now</th>
            <th scope="col">Nearest</th>
          </tr>
        </thead>
        <tbody>
          <tr v-for="{ pair, from, to } in mending.changes" :key="pair">
            <th scope="row">{{ pair }}</th>
            <td class="muted">{{ writeTypedNumber(from, 'decimal') }}</td>
            <td>{{ writeTypedNumber(to, 'decimal') }}</td>
          </tr>
        </tbody>
      </table>
    </div>
    <AppButton @click="accept">Use the nearest valid correlations</AppButton>
  </div>
</template>

<style scoped>
.mending {
  display: grid;
  gap: var(--space-1);
  padding: var(--space-1) var(--space-2) var(--space-2);
}

.changes {
  max-height: 190px;
  overflow-y: auto;
}
</style>
