<script setup lang="ts">
import { computed } from 'vue';
import { likelyBalanceAt } from '../../../core/presentation/income/action.ts';
import {
  annuityChart,
  annuityInWords,
  betterAnnuityShare,
} from '../../../core/presentation/income/annuity.ts';
import { laterAnnuityTable, laterAnnuityInWords } from '../../../core/presentation/income/later-annuity.ts';
import { formatGivenAmount } from '../../../core/text/amounts.ts';
import { formatDecimal, formatPercent } from '../../../core/text/format.ts';
import ChartPanel from '../../charts/ChartPanel.vue';
import TablePanel from '../../charts/TablePanel.vue';
import AppButton from '../../controls/AppButton.vue';
import { revealField } from '../../editor/form.ts';
import { useProjectStore } from '../../stores/project.ts';
import { useRunStore } from '../../stores/run.ts';
import { useScenariosStore } from '../../stores/scenarios.ts';
import { useIncomeStore, type ShownIncome } from '../income-store.ts';
import FindingCard from './FindingCard.vue';

const QUESTION = 'Is an annuity worth buying?';

const { result, point } = defineProps<Omit<ShownIncome, 'strategy'>>();
const project = useProjectStore();
const runs = useRunStore();
const scenarios = useScenariosStore();
const income = useIncomeStore();

const chart = computed(() => annuityChart(result, point));
const purchases = computed(() => laterAnnuityTable(result, point));
const better = computed(() => betterAnnuityShare(result, point));
/** Where income starts later, and no annuity can be bought later: that age, and the likely balance then. */
const later = computed(() => {
  const { ages, firstIncome } = result.timeline;
  const age = ages[firstIncome];
  return firstIncome > 0 && !result.timeline.household
    ? { age, balance: Number(likelyBalanceAt(result, point, age).toPrecision(3)) }
    : undefined;
});
const sentences = computed(() => {
  if (chart.value) return annuityInWords(result, point);
  if (purchases.value) return laterAnnuityInWords(result, point);
  return [
    QUESTION,
    later.value
      ? 'An annuity is bought on the day that income starts, so it is tried in a plan that starts on that day.'
      : 'Give the rate that an insurer quotes, to see what spending each share of the pot on it would be worth.',
  ];
});

const editQuote = (): Promise<void> => revealField('Annuity', ['income', 'annuity', 'rate']);
</script>

<template>
  <FindingCard :label="QUESTION" :sentences="sentences">
    <div class="row">
      <AppButton
        v-if="later"
        :disabled="project.readOnly"
        @click="income.planAgain(later.age, later.balance)"
      >
        Plan again from {{ formatDecimal(later.age) }}, with the likely
        {{ formatGivenAmount(later.balance, result.scenario.currency) }}
      </AppButton>
      <template v-else>
        <AppButton
          v-if="better !== undefined"
          :disabled="project.readOnly || runs.isOutOfDate"
          @click="scenarios.set(['income', 'annuity', 'share'], better)"
        >
          {{ better > 0 ? `Use ${formatPercent(better)} in the plan` : 'Buy none in the plan' }}
        </AppButton>
        <AppButton
          :variant="chart || purchases ? 'quiet' : 'plain'"
          :disabled="project.readOnly"
          @click="editQuote"
        >
          {{ chart || purchases ? 'Change the quote' : 'Enter a quote' }}
        </AppButton>
      </template>
    </div>
  </FindingCard>
  <template v-if="chart">
    <ChartPanel :chart="chart" :height="240" />
    <TablePanel :table="{ ...chart.table, title: 'Each share in figures' }" />
  </template>
  <TablePanel v-if="purchases" :table="purchases" />
</template>
