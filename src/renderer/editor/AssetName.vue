<script setup lang="ts">
import { computed, ref, useId } from 'vue';
import TextField from '../controls/TextField.vue';
import { FINISH_TYPING } from '../controls/typing.ts';
import { renamingProblem, withAssetRenamed } from '../plan/assets.ts';
import { useForm } from './form.ts';

const { index, name } = defineProps<{ index: number; name: string }>();
const { input, replace } = useForm();
const problemId = useId();

// Shares and series follow the name, so it changes once, when the typing is done.
const typed = ref<string>();
const problem = computed(() =>
  typed.value === undefined ? undefined : renamingProblem(input.value, index, typed.value),
);

function finish(): void {
  if (typed.value !== undefined && typed.value !== name && !problem.value) {
    replace(withAssetRenamed(input.value, index, typed.value));
  }
  typed.value = undefined;
}
</script>

<template>
  <TextField
    :model-value="typed ?? name"
    maxlength="200"
    :title="name"
    :aria-label="`Name of asset ${index + 1}`"
    :aria-invalid="problem ? true : undefined"
    :aria-describedby="problem && problemId"
    :data-path="`market.assets.${index}.name`"
    @update:model-value="typed = $event"
    @change="finish"
    @blur="finish"
    @[FINISH_TYPING]="finish"
    @keydown.esc="typed = undefined"
  />
  <span v-if="problem" :id="problemId" class="problem" role="alert">{{ problem }}</span>
</template>
