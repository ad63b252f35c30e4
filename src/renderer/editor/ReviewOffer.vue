<script setup lang="ts">
import { computed, inject, ref, watch } from 'vue';
import { withStartAge } from '../plan/ages.ts';
import { writeTypedNumber } from '../plan/typed-number.ts';
import { OPEN_REVIEW, useForm } from './form.ts';

const openReview = inject(OPEN_REVIEW, undefined);
const { input, replace, isCurrentScenario } = useForm();

const ageOnOpening = input.value.startAge;
/** The age now before it was changed, for as long as nothing else has been. */
const earlier = ref<number>();
const isOffered = computed(() => {
  const { startAge = 0 } = input.value;
  return (
    openReview && isCurrentScenario && startAge > (earlier.value ?? Infinity) && startAge !== ageOnOpening
  );
});

watch(input, ({ startAge, asOf }, before) => {
  const wasRaised = (before.startAge ?? 0) > (earlier.value ?? Infinity);
  if (startAge === before.startAge || asOf !== before.asOf) earlier.value = undefined;
  else if (!wasRaised) earlier.value = before.startAge;
});

/** A review starts from the plan as it was. */
function review(): void {
  const age = input.value.startAge;
  replace(withStartAge(input.value, earlier.value));
  openReview?.({ age });
}
</script>

<template>
  <p v-if="isOffered" class="hint" role="status">
    Only the age has changed{{
      input.income?.annuity?.share ? ', so the annuity would be bought again' : ''
    }}. If time has passed, a review brings the balance and the amounts up to date, and keeps this plan.
    <button type="button" class="link" @click="review">
      Review at {{ writeTypedNumber(input.startAge, 'age') }}…
    </button>
  </p>
</template>
