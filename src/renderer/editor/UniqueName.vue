<script setup lang="ts">
import { computed, ref, useId } from 'vue';
import type { FieldPath } from '../../core/input-error.ts';
import TextField from '../controls/TextField.vue';
import { FINISH_TYPING } from '../controls/typing.ts';

/** A name by which other fields refer to a thing. They follow it, so it changes once, when the typing is done. */
const { name, refuse } = defineProps<{
  name: string;
  label: string;
  path: FieldPath;
  refuse: (name: string) => string | undefined;
}>();
const emit = defineEmits<{ rename: [name: string] }>();
const problemId = useId();

const typed = ref<string>();
const problem = computed(() => (typed.value === undefined ? undefined : refuse(typed.value)));

function finish(): void {
  if (typed.value !== undefined && typed.value !== name && !problem.value) emit('rename', typed.value);
  typed.value = undefined;
}
</script>

<template>
  <TextField
    :model-value="typed ?? name"
    maxlength="200"
    :title="name"
    :aria-label="label"
    :aria-invalid="problem ? true : undefined"
    :aria-describedby="problem && problemId"
    :data-path="path.join('.')"
    @update:model-value="typed = $event"
    @change="finish"
    @blur="finish"
    @[FINISH_TYPING]="finish"
    @keydown.esc="typed = undefined"
  />
  <span v-if="problem" :id="problemId" class="problem" role="alert">{{ problem }}</span>
</template>
