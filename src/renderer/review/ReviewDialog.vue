<script setup lang="ts">
import { computed, nextTick, onBeforeUnmount, shallowRef, toRaw, watch } from 'vue';
import { withAssumptions } from '../../core/model/assumptions/assumptions.ts';
import type { ScenarioInput } from '../../core/model/scenario/schema.ts';
import { toFailure } from '../../core/rpc/failure.ts';
import { dayInWords } from '../../core/studies/review/dates.ts';
import { isolateNames } from '../../core/text/direction.ts';
import type { FinishedReview } from '../../engine/review/contract.ts';
import FigureTable from '../charts/FigureTable.vue';
import { useAssumptionsStore } from '../clients/assumptions-store.ts';
import AppButton from '../controls/AppButton.vue';
import AppDialog from '../controls/AppDialog.vue';
import CheckField from '../controls/CheckField.vue';
import { backgroundJob } from '../stores/background-job.ts';
import { useClientsStore } from '../stores/clients.ts';
import { useProjectStore } from '../stores/project.ts';
import { useScenariosStore } from '../stores/scenarios.ts';
import { service } from '../transport/service.ts';
import ReviewFields from './ReviewFields.vue';
import { useReviewDialogsStore } from './dialogs-store.ts';
import { reviewDated } from './last-review.ts';
import { useReviewForm } from './review-form.ts';

const dialogs = useReviewDialogsStore();
const scenarios = useScenariosStore();
const project = useProjectStore();
const { progress, failure, start, cancel } = backgroundJob();

const scenarioId = scenarios.currentId ?? '';
const plan = toRaw(scenarios.input) as ScenarioInput;
const form = useReviewForm(plan, dialogs.typedAge);
const sets = useAssumptionsStore();
/** The set that the plan follows, where it has changed since the plan took it. */
const newer = sets.isBehind ? toRaw(sets.followed)?.assumptions : undefined;
const takesNewer = shallowRef(true);
const finished = shallowRef<FinishedReview>();
const isSaving = shallowRef(false);
const refusal = shallowRef<string>();
const problem = computed(() => refusal.value ?? failure.value?.message);
const title = computed(() =>
  finished.value ? `Review on ${dayInWords(finished.value.review.on)}` : 'Review',
);

onBeforeUnmount(cancel);
watch(form.fields, () => (refusal.value = undefined));

async function run(): Promise<void> {
  await nextTick();
  const request = form.request.value;
  const lacking =
    form.questions.value.length > 0
      ? 'the dates and every balance, and answer each question'
      : 'the dates and every balance';
  refusal.value = request || form.problemAt() || form.problemAt('on') ? undefined : `Give ${lacking}.`;
  if (!request) return;
  start(
    async (call) => {
      const last = await reviewDated(scenarioId, plan.asOf);
      const assumed = newer && takesNewer.value ? withAssumptions(plan, newer) : plan;
      return service.reviewPlan(
        { plan: assumed, request, earlier: { input: last?.input ?? plan, result: last?.result } },
        call,
      );
    },
    (answer) => {
      const { questions } = answer.review;
      if (questions.every(({ isAnswered }) => isAnswered)) finished.value = answer;
      else form.askAlso(questions.filter(({ amount }) => amount === 0));
    },
  );
}

async function save({ review, view, result, foreseen }: FinishedReview): Promise<void> {
  const { scenario: input, ...detail } = review;
  const { startAge: age = 0, initialWealth: balance } = result.scenario;
  const { on, priceGrowth, headline } = review;
  const summary = {
    on,
    age,
    balance,
    priceGrowth,
    ...headline,
    advice: [view.standing[0], ...review.advice],
    foreseen,
  };
  isSaving.value = true;
  try {
    await useClientsStore().saveReview({ scenarioId, input, result, summary, detail });
    dialogs.close();
    dialogs.offerLetter(`The review is kept, and the plan is now as of ${dayInWords(on)}.`);
  } catch (error) {
    refusal.value = `The review was not saved. ${toFailure(error).message}`;
  }
  isSaving.value = false;
}

function goBack(): void {
  finished.value = refusal.value = undefined;
}
</script>

<template>
  <AppDialog
    open
    :title="title"
    :description="
      finished
        ? 'Nothing has changed yet. Saving moves the plan to this date, and keeps this advice.'
        : 'Moves the plan to a later date and its money, and shows what has changed.'
    "
    :width="finished ? 820 : 640"
    @update:open="dialogs.close"
  >
    <div v-if="finished" class="stack">
      <p class="answer">{{ isolateNames(finished.view.standing[0]) }}</p>
      <p v-for="line in finished.view.standing.slice(1)" :key="line">{{ line }}</p>
      <div class="pair">
        <section
          v-for="table in [finished.view.changes, finished.view.trades ?? []].flat()"
          :key="table.title"
        >
          <h3>{{ table.title }}</h3>
          <FigureTable :table="table" />
        </section>
      </div>
      <template
        v-for="(lines, heading) in {
          'What to do': finished.review.advice,
          'Changes to the plan': finished.review.notes,
        }"
        :key="heading"
      >
        <section v-if="lines.length > 0">
          <h3>{{ heading }}</h3>
          <ul>
            <li v-for="line in lines" :key="line">{{ isolateNames(line) }}</li>
          </ul>
        </section>
      </template>
      <p v-for="warning in finished.result.warnings" :key="warning" class="callout warning">{{ warning }}</p>
    </div>
    <form v-else id="review-form" @submit.prevent="run">
      <fieldset class="stack" :disabled="progress !== undefined">
        <ReviewFields :plan="plan" :form="form" />
        <CheckField v-if="newer" v-model="takesNewer"
          >Take the newer assumptions of “{{ newer.name }}”</CheckField
        >
      </fieldset>
    </form>
    <p v-if="problem" class="callout danger refusal" role="alert">{{ problem }}</p>
    <template #footer>
      <template v-if="finished">
        <AppButton @click="goBack">Back</AppButton>
        <span class="spacer" />
        <AppButton @click="dialogs.close">Cancel</AppButton>
        <AppButton variant="primary" :disabled="isSaving || project.readOnly" @click="save(finished)"
          >Save the review</AppButton
        >
      </template>
      <template v-else>
        <progress v-if="progress" :value="progress.fraction" aria-label="Reviewing" />
        <span class="spacer muted truncate">{{ progress?.activity }}</span>
        <AppButton @click="progress ? cancel() : dialogs.close()">Cancel</AppButton>
        <AppButton variant="primary" type="submit" form="review-form" :disabled="progress !== undefined"
          >Review</AppButton
        >
      </template>
    </template>
  </AppDialog>
</template>

<style scoped>
.answer {
  font-size: 1.15em;
  font-weight: 500;
}

.pair {
  display: grid;
  grid-template-columns: repeat(2, minmax(0, 1fr));
  gap: var(--space-4);
}

.pair :deep(td),
.pair :deep(th) {
  width: auto;
  white-space: nowrap;
}

.pair :deep(tr > :last-child) {
  text-align: right;
}

fieldset {
  min-width: 0;
  margin: 0;
  padding: 0;
  border: none;
}

ul {
  margin: var(--space-1) 0 0;
  padding-left: 1.3em;
}

.refusal {
  margin-top: var(--space-3);
}
</style>
