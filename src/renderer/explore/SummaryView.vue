<script setup lang="ts">
import { computed } from 'vue';
import { timeWord } from '../../core/model/scenario/timeline.ts';
import { reactionsOf, todayInWords } from '../../core/presentation/advice/action.ts';
import type { ClientAnswer } from '../../core/presentation/advice/answer.ts';
import { fanChart } from '../../core/presentation/charts/bands.ts';
import type { ChosenWealth } from '../../core/studies/choice/chosen.ts';
import ChartPanel from '../charts/ChartPanel.vue';
import AppButton from '../controls/AppButton.vue';
import { capByAge } from '../editor/age-limits.ts';
import AnswerCard from '../results/AnswerCard.vue';
import { useProjectStore } from '../stores/project.ts';
import { useExploreStore } from './explore-store.ts';
import TradeOffs from './TradeOffs.vue';

const { result, selection } = defineProps<ChosenWealth & { answer: ClientAnswer }>();
const project = useProjectStore();
const explore = useExploreStore();

const today = computed(() => todayInWords(result, selection));
const reactions = computed(() => reactionsOf(result, selection));
const fan = computed(() => fanChart(result, selection));
const unit = computed(() => timeWord(result.scenario));
</script>

<template>
  <div class="panels">
    <AnswerCard :answer="answer" />
    <section class="action card inset stack wide" aria-label="What to do">
      <h3>{{ today }}</h3>
      <p v-if="reactions">{{ reactions.behind }} {{ reactions.ahead }}</p>
      <div class="row">
        <AppButton @click="explore.tab = 'policy'">
          {{ reactions ? 'See the whole map' : `See the holdings by ${unit}` }}
        </AppButton>
        <AppButton
          v-if="reactions?.raises"
          :disabled="project.readOnly"
          @click="capByAge(result.scenario.market.assets[reactions.raises.asset].name)"
        >
          Cap the risk by {{ unit }}
        </AppButton>
      </div>
    </section>
    <ChartPanel :chart="fan" :height="240" />
    <TradeOffs :result="result" :selection="selection" />
  </div>
</template>

<style scoped>
.card {
  overflow-wrap: anywhere;
}

.card.stack {
  gap: var(--space-2);
}
</style>
