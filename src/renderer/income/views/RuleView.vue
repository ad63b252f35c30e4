<script setup lang="ts">
import { Copy } from '@lucide/vue';
import { computed } from 'vue';
import { rivalsAt } from '../../../core/income/result/select.ts';
import { ruleInWords } from '../../../core/income/rules/words.ts';
import { actionTables, todaysAction } from '../../../core/presentation/income/action.ts';
import { ruleMixInWords } from '../../../core/presentation/income/rivals.ts';
import { capitalised } from '../../../core/text/format.ts';
import AppButton from '../../controls/AppButton.vue';
import { revealField } from '../../editor/form.ts';
import { useNoticesStore } from '../../stores/notices.ts';
import { useProjectStore } from '../../stores/project.ts';
import { useRunStore } from '../../stores/run.ts';
import { useScenariosStore } from '../../stores/scenarios.ts';
import { withCopiedRule } from '../form/edits.ts';
import { useIncomeStore, type ShownIncome } from '../income-store.ts';
import ActionTables from './ActionTables.vue';
import FindingCard from './FindingCard.vue';

const { result, point, strategy } = defineProps<ShownIncome>();
const notices = useNoticesStore();
const project = useProjectStore();
const runs = useRunStore();
const scenarios = useScenariosStore();
const income = useIncomeStore();

const rival = computed(() => rivalsAt(result, point).find((one) => one.strategy === strategy));
const sentences = computed(() => {
  if (!rival.value) return [];
  return [
    `${capitalised(ruleInWords(rival.value.rule, result.scenario.currency))}.`,
    `Hold ${ruleMixInWords(result.scenario, rival.value)}.`,
    ...(strategy === 'own' ? [] : ['These are the rule’s best settings for this place on the slider.']),
  ];
});
const today = computed(() => actionTables(result, todaysAction(result, point, strategy)));

const edit = (): Promise<void> => revealField('Own rule', ['income', 'ownRule']);

async function copy(): Promise<void> {
  if (!scenarios.input || !rival.value) return;
  const hadOwn = scenarios.input.ownStrategy !== undefined;
  scenarios.replace(withCopiedRule(scenarios.input, rival.value));
  income.chooseStrategy('own');
  if (hadOwn) notices.show({ text: 'The copy has replaced your own rule. Undo brings it back.' });
  await edit();
}
</script>

<template>
  <div class="panels">
    <FindingCard label="The rule" :sentences="sentences">
      <div class="row">
        <AppButton v-if="strategy === 'own'" @click="edit">Adjust</AppButton>
        <AppButton v-else :icon="Copy" :disabled="project.readOnly || runs.isOutOfDate" @click="copy">
          Copy to own rule
        </AppButton>
        <AppButton variant="quiet" @click="income.chooseStrategy('dynamic')">Back to the glide map</AppButton>
      </div>
    </FindingCard>
    <section class="card inset stack wide" aria-label="Today, under this rule">
      <h3>Today, under this rule</h3>
      <ActionTables v-bind="today" />
    </section>
  </div>
</template>
