<script setup lang="ts">
import { useForm } from './form.ts';
import FormSection from './FormSection.vue';
import OwnHoldings from './OwnHoldings.vue';

const { input, problemsWithin } = useForm();
</script>

<template>
  <FormSection
    title="Own strategy"
    :summary="input.ownStrategy ? input.ownStrategy.name : 'None'"
    :problem-count="problemsWithin(['ownStrategy']).length"
    starts-folded
  >
    <OwnHoldings />
  </FormSection>
</template>
