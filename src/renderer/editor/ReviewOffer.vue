<script setup lang="ts">
import { ref, watch } from 'vue';
import { withStartAge } from '../plan/ages.ts';
import { useReviewDialogsStore } from '../review/dialogs-store.ts';
import { useForm } from './form.ts';

/** Changes this close together, as with the arrow keys, count as one. */
const SAME_EDIT_MS = 2500;

const dialogs = useReviewDialogsStore();
const { input, replace, isCurrentScenario } = useForm();

/** The age now before its last change. */
const earlier = ref<number>();
let changedAtMs = -Infinity;

watch(
  () => input.value.startAge,
  (_, before) => {
    const continues = Date.now() - changedAtMs <= SAME_EDIT_MS && (before ?? 0) > (earlier.value ?? Infinity);
    if (!continues) earlier.value = before;
    changedAtMs = Date.now();
  },
);

/** A review starts from the plan as it was. */
function review(): void {
  const age = input.value.startAge;
  replace(withStartAge(input.value, earlier.value));
  dialogs.openReview({ age });
}
</script>

<template>
  <p v-if="isCurrentScenario && (input.startAge ?? 0) > (earlier ?? Infinity)" class="hint" role="status">
    Only the age has changed{{
      input.income?.annuity?.share ? ', so the annuity would be bought again' : ''
    }}. If time has passed, a review brings the balance and the amounts up to date, and keeps this plan.
    <button type="button" class="link" @click="review">Review at {{ input.startAge }}…</button>
  </p>
</template>
