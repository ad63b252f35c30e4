<script setup lang="ts">
import { computed } from 'vue';
import { UNKNOWN_INFLATION } from '../../core/import/history/inflation.ts';
import { describeFees } from '../../core/import/history/replaced-assets.ts';
import { shorten } from '../../core/text/shorten.ts';
import AppButton from '../controls/AppButton.vue';
import { useAdoptionStore } from './adoption-store.ts';

const adoption = useAdoptionStore();
const fees = computed(() => adoption.adopted?.fees ?? []);
const keepsFees = computed(() => adoption.settings.keepFees ?? false);
const lacksInflation = computed(() => adoption.inflationWarning === UNKNOWN_INFLATION);
</script>

<template>
  <div
    v-if="adoption.inflationWarning"
    class="callout warning row"
    role="group"
    aria-label="The history’s inflation"
  >
    <span class="spacer">
      {{ adoption.inflationWarning }}
      {{ lacksInflation && !adoption.inflationColumn ? 'Add a file of consumer prices to take it off.' : '' }}
    </span>
    <AppButton
      v-if="!lacksInflation && adoption.prepared.value?.inflation === undefined"
      @click="adoption.change({ isReal: true })"
    >
      They are real returns
    </AppButton>
    <AppButton
      v-else-if="lacksInflation && adoption.inflationColumn"
      @click="adoption.change({ inflation: adoption.inflationColumn })"
    >
      Take off “{{ shorten(adoption.inflationColumn) }}”
    </AppButton>
  </div>
  <div
    v-if="fees.length > 0"
    :class="['callout', 'row', { warning: !keepsFees }]"
    role="group"
    aria-label="Fees"
  >
    <span class="spacer">{{ describeFees(fees, keepsFees) }}</span>
    <AppButton @click="adoption.change({ keepFees: !keepsFees })">
      {{ keepsFees ? 'Drop the fees' : 'Keep the fees' }}
    </AppButton>
  </div>
</template>
