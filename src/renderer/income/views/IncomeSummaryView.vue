<script setup lang="ts">
import { computed } from 'vue';
import type { ClientAnswer } from '../../../core/presentation/advice/answer.ts';
import {
  actionTables,
  incomeTodayInWords,
  todaysAction,
  priceToday,
} from '../../../core/presentation/income/action.ts';
import { incomeByAgeChart } from '../../../core/presentation/income/by-age.ts';
import { portfolioName } from '../../../core/presentation/charts/portfolios.ts';
import { claimSteps } from '../../../core/presentation/income/claims.ts';
import { incomeSourcesChart } from '../../../core/presentation/income/sources.ts';
import { isolateNames } from '../../../core/text/direction.ts';
import ChartPanel from '../../charts/ChartPanel.vue';
import AppButton from '../../controls/AppButton.vue';
import AnswerCard from '../../results/AnswerCard.vue';
import { useIncomeStore, type ShownIncome } from '../income-store.ts';
import ActionTables from './ActionTables.vue';

const { result, point, strategy } = defineProps<ShownIncome & { answer: ClientAnswer }>();
const income = useIncomeStore();

const action = computed(() => todaysAction(result, point, strategy));
const title = computed(() => {
  const { isDrawing, invested, weights, accounts = [] } = action.value;
  const name = portfolioName(result.scenario, weights);
  const held = `${name === undefined ? 'this' : `“${name}”`}${accounts.length > 1 ? ' in every account' : ''}`;
  if (!isDrawing) return invested > 0 ? `Hold ${held} now` : 'There is nothing to invest yet';
  return invested > 0 ? `Spend this now, and hold ${held}` : 'Spend this now';
});
const purchase = computed(
  () => priceToday(result.scenario) > 0 && incomeTodayInWords(result, action.value)[0],
);
const claims = computed(() => (strategy === 'dynamic' ? claimSteps(result, point).join(' ') : ''));
const tables = computed(() => actionTables(result, action.value));
const byAge = computed(() => incomeByAgeChart(result, point, strategy));
const sources = computed(() => incomeSourcesChart(result, point, strategy));
</script>

<template>
  <div class="panels">
    <AnswerCard :answer="answer" />
    <section class="action card stack wide" aria-label="What to do">
      <header class="row">
        <h3 class="spacer">{{ isolateNames(title) }}</h3>
        <AppButton variant="quiet" @click="income.tab = 'policy'">
          {{ strategy === 'dynamic' ? 'At another age or balance…' : 'See the rule…' }}
        </AppButton>
      </header>
      <p v-if="purchase">{{ purchase }}</p>
      <ActionTables v-bind="tables" />
      <p v-if="claims">{{ isolateNames(claims) }}</p>
    </section>
    <ChartPanel :chart="byAge" :height="240" />
    <ChartPanel :chart="sources" :height="240" />
  </div>
</template>

<style scoped>
.card.stack {
  gap: var(--space-2);
  overflow-wrap: anywhere;
}

.card.action {
  gap: var(--space-1);
  padding: var(--space-2) var(--space-4) var(--space-3);
}
</style>
