<script setup lang="ts">
import type { ClientAnswer } from '../../core/presentation/advice/answer.ts';
import { isolateNames } from '../../core/text/direction.ts';

defineProps<{ answer: Omit<ClientAnswer, 'headline'> }>();
</script>

<template>
  <section class="card inset stack wide" :aria-label="answer.title">
    <dl class="answer-figures">
      <div v-for="{ label, value, note } in answer.figures" :key="label">
        <dt class="hint">{{ label }}</dt>
        <dd class="value">{{ isolateNames(value) }}</dd>
        <dd class="hint">{{ isolateNames(note) }}</dd>
      </div>
    </dl>
    <p class="muted">{{ isolateNames(answer.details.join(' ')) }} Amounts are in today’s money.</p>
  </section>
</template>

<style scoped>
.answer-figures {
  display: grid;
  grid-auto-columns: minmax(0, 1fr);
  grid-auto-flow: column;
  gap: 0 var(--space-3);
  overflow-wrap: anywhere;
}

div {
  display: grid;
  grid-row: span 3;
  grid-template-rows: subgrid;
}

dt {
  align-self: end;
  font-weight: 500;
}

.value {
  font-size: var(--text-figure);
  font-weight: 600;
}
</style>
