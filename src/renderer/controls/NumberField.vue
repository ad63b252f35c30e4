<script setup lang="ts">
import { computed, onBeforeUnmount, ref, useId, watch } from 'vue';
import { tidy } from '../../core/model/scenario/ages.ts';
import {
  readTypedNumber,
  writeTypedNumber,
  type NumberKind,
  type TypedNumber,
} from '../plan/typed-number.ts';
import { useFieldAttributes } from './field-context.ts';
import { FINISH_TYPING } from './typing.ts';

const TYPING_PAUSE_MS = 700;

defineOptions({ inheritAttrs: false });
const {
  modelValue,
  kind = 'decimal',
  ...props
} = defineProps<{
  modelValue: number | undefined;
  kind?: NumberKind;
  /** Shown after the number. A percent has its own. */
  unit?: string;
  /** Lets a blank stand for undefined. Otherwise a blank field goes back to its value. */
  optional?: boolean;
  placeholder?: string;
  /** What the up and down keys add. */
  step?: number;
  /** Waits for Enter or for the focus to leave, where a half-typed number would do harm. */
  lazy?: boolean;
  /** Why a number cannot be taken. It then stays in the field, marked. */
  refuse?: (value: number) => string | undefined;
  /** May be typed in place of a number, whole or by its first letters. */
  word?: string;
  /** Shows the word, for which the value then stands. */
  showsWord?: boolean;
}>();
const emit = defineEmits<{ 'update:modelValue': [value: number]; clear: []; word: [] }>();

const field = useFieldAttributes();
const problemId = useId();
/** Undefined unless the user's own text is in the field. */
const typed = ref<string>();
const problem = ref<string>();
let pause: ReturnType<typeof setTimeout> | undefined;

const text = computed(
  () => typed.value ?? (props.showsWord ? props.word : undefined) ?? writeTypedNumber(modelValue, kind),
);
const suffix = computed(() => {
  const isBlankWord = text.value === '' && /^\D+$/.test(props.placeholder ?? '');
  return isBlankWord ? undefined : kind === 'percent' ? '%' : props.unit;
});
const problemAttributes = computed(
  () => problem.value && { 'aria-invalid': true, 'aria-describedby': problemId, 'data-unread': '' },
);

function showValue(): void {
  clearTimeout(pause);
  typed.value = problem.value = undefined;
}

function read(): TypedNumber {
  const number = readTypedNumber(text.value, kind);
  const refusal = number.value === undefined ? undefined : props.refuse?.(number.value);
  return refusal ? { problem: refusal } : number;
}

function sendIfReadable(): void {
  const { value } = read();
  // Typing what is shown keeps the digits that are not.
  if (!props.showsWord && text.value === writeTypedNumber(modelValue, kind)) return;
  if (value !== undefined && (value !== modelValue || props.showsWord)) emit('update:modelValue', value);
}

function type(event: Event): void {
  showValue();
  typed.value = (event.target as HTMLInputElement).value;
  if (!props.lazy) pause = setTimeout(sendIfReadable, TYPING_PAUSE_MS);
}

function finish(): void {
  if (typed.value === undefined) return;
  const letters = typed.value.trim().toLowerCase();
  if (letters !== '' && props.word?.toLowerCase().startsWith(letters)) {
    emit('word');
    return showValue();
  }
  problem.value = read().problem;
  if (problem.value) return;
  if (typed.value.trim() === '' && props.optional) emit('clear');
  sendIfReadable();
  showValue();
}

function nudge(event: KeyboardEvent, direction: number): void {
  const value = typed.value === undefined ? modelValue : readTypedNumber(typed.value, kind).value;
  if (props.step === undefined || value === undefined) return;
  event.preventDefault();
  showValue();
  const next = tidy(value + direction * props.step);
  if (!props.refuse?.(next)) emit('update:modelValue', next);
}

function abandon(event: KeyboardEvent): void {
  if (typed.value !== undefined) event.stopPropagation();
  showValue();
}

// A value that the typed text does not explain came from elsewhere, as by undo.
watch(
  () => modelValue,
  (value) => {
    const shown = writeTypedNumber(readTypedNumber(text.value, kind).value, kind);
    if (shown !== writeTypedNumber(value, kind)) showValue();
  },
);
watch(() => props.showsWord, showValue);
onBeforeUnmount(showValue);
</script>

<template>
  <span class="number-field">
    <span class="input">
      <input
        :value="text"
        :placeholder="placeholder"
        inputmode="decimal"
        autocomplete="off"
        spellcheck="false"
        v-bind="{ ...field, ...$attrs, ...problemAttributes }"
        @input="type"
        @blur="finish"
        @[FINISH_TYPING]="finish"
        @keydown.enter="finish"
        @keydown.esc="abandon"
        @keydown.up="nudge($event, 1)"
        @keydown.down="nudge($event, -1)"
      />
      <span v-if="suffix" class="unit hint" aria-hidden="true">{{ suffix }}</span>
    </span>
    <span v-if="problem" :id="problemId" class="problem" role="alert">{{ problem }}</span>
  </span>
</template>

<style scoped>
.number-field {
  display: flex;
  flex-direction: column;
  gap: 3px;
  min-width: 0;
}

.input {
  display: flex;
  align-items: center;
  gap: 3px;
}

input {
  width: 100%;
  min-width: 0;
  height: 100%;
  padding: 0;
  border: 0;
  outline: none;
  background: none;
  font-variant-numeric: tabular-nums;
  text-align: right;
}

.unit {
  flex: none;
}
</style>
