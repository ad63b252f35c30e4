<script setup lang="ts">
import { computed } from 'vue';
import { timeWord } from '../../core/model/scenario/timeline.ts';
import { reactionsOf, todayInWords } from '../../core/presentation/advice/action.ts';
import type { ClientAnswer } from '../../core/presentation/advice/answer.ts';
import { dangersOf } from '../../core/presentation/advice/dangers.ts';
import { upkeepInWords } from '../../core/presentation/advice/upkeep.ts';
import { fanChart } from '../../core/presentation/charts/bands.ts';
import type { ChosenWealth } from '../../core/studies/choice/chosen.ts';
import { isolateNames } from '../../core/text/direction.ts';
import ChartPanel from '../charts/ChartPanel.vue';
import AppButton from '../controls/AppButton.vue';
import { capByAge } from '../editor/age-limits.ts';
import AnswerCard from '../results/AnswerCard.vue';
import { useProjectStore } from '../stores/project.ts';
import { useExploreStore } from './explore-store.ts';
import TradeOffs from './TradeOffs.vue';

/** `latest` is the first answer of a solve under way, while there is one. The panels that need the rest then fade. */
const { result, selection, latest } = defineProps<
  ChosenWealth & { latest: ChosenWealth; answer: ClientAnswer }
>();
const project = useProjectStore();
const explore = useExploreStore();

const today = computed(() => isolateNames(todayInWords(latest.result, latest.selection)));
const dangers = computed(() => dangersOf(latest.result, latest.selection).join(' '));
const upkeep = computed(() => upkeepInWords(latest.result, latest.selection).join(' '));
const reactions = computed(() => reactionsOf(latest.result, latest.selection));
const fan = computed(() => fanChart(result, selection));
const faded = computed(() => latest.result !== result);
const unit = computed(() => timeWord(result.scenario));
</script>

<template>
  <div class="panels">
    <section class="action card inset stack wide" aria-label="What to do">
      <header class="row">
        <h3 class="today spacer">{{ today }}</h3>
        <AppButton variant="quiet" @click="explore.tab = 'policy'">
          {{ reactions ? 'See the whole map' : `See the holdings by ${unit}` }}
        </AppButton>
      </header>
      <p class="muted">{{ isolateNames(upkeep) }}</p>
    </section>
    <AnswerCard :answer="answer" />
    <section v-if="dangers" class="card inset stack wide" aria-label="What could go wrong">
      <header class="row">
        <h3 class="spacer">What could go wrong</h3>
        <AppButton
          v-if="reactions?.raises"
          variant="quiet"
          :disabled="project.readOnly"
          @click="capByAge(latest.result.scenario.market.assets[reactions.raises.asset].name)"
        >
          Cap the risk by {{ unit }}
        </AppButton>
        <AppButton variant="quiet" @click="explore.tab = 'stress'">Test the assumptions</AppButton>
      </header>
      <p>{{ isolateNames(dangers) }}</p>
    </section>
    <ChartPanel :class="{ faded }" :chart="fan" :height="240" />
    <TradeOffs :class="{ faded }" :result="result" :selection="selection" />
  </div>
</template>

<style scoped>
.card {
  overflow-wrap: anywhere;
}

.today {
  font-size: var(--text-large);
}

.card.stack {
  gap: var(--space-1);
}
</style>
