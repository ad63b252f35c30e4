<script setup lang="ts">
import { computed, onBeforeUnmount, reactive, toRaw } from 'vue';
import type { Firm } from '../../core/model/fields/firm.ts';
import { describeChosen } from '../../core/presentation/chosen.ts';
import { parseLastReview, type LastReview } from '../../core/presentation/letter/since.ts';
import { TEXT_LIMITS } from '../../core/presentation/report/settings.ts';
import type { Call } from '../../core/rpc/calls.ts';
import type { ExportedFile } from '../../engine/exports/contract.ts';
import AppButton from '../controls/AppButton.vue';
import AppDialog from '../controls/AppDialog.vue';
import FormField from '../controls/FormField.vue';
import SegmentedControl from '../controls/SegmentedControl.vue';
import TextField from '../controls/TextField.vue';
import { PAPERS, useHabits } from '../stores/habits.ts';
import { backgroundJob } from '../stores/background-job.ts';
import { useClientsStore } from '../stores/clients.ts';
import { useNoticesStore } from '../stores/notices.ts';
import { useProjectStore } from '../stores/project.ts';
import { useRunStore } from '../stores/run.ts';
import { useScenariosStore } from '../stores/scenarios.ts';
import { saveFile } from '../transport/files.ts';
import { service } from '../transport/service.ts';
import { useReviewDialogsStore } from './dialogs-store.ts';
import { reviewDated } from './last-review.ts';

const FORMATS = [
  { value: 'pdf', label: 'PDF' },
  { value: 'docx', label: 'Word' },
] as const;

const dialogs = useReviewDialogsStore();
const project = useProjectStore();
const scenarios = useScenariosStore();
const runs = useRunStore();
const notices = useNoticesStore();
const { progress, failure, start, cancel } = backgroundJob();

const habits = useHabits('letter', FORMATS);
const wording = reactive({ client: useClientsStore().current?.name ?? '', title: '', notes: '' });
const firm = computed(() => project.setting<Firm>('firm'));

onBeforeUnmount(cancel);

/** What was held at the review says nothing of the trades once the balance has been edited. */
async function lastReview(): Promise<LastReview | undefined> {
  const { asOf, initialWealth } = runs.run?.result.scenario ?? {};
  const stored = await reviewDated(scenarios.currentId ?? '', asOf);
  const review = stored?.detail ? parseLastReview(stored.detail) : undefined;
  return review && stored?.balance !== initialWealth ? { ...review, holdings: undefined } : review;
}

async function write(call: Call): Promise<(ExportedFile & { place: string }) | undefined> {
  const [{ run, chosen }, { input }] = [runs, scenarios];
  if (!run || !chosen || !input) return undefined;
  const settings = {
    ...wording,
    author: habits.author,
    paper: habits.paper,
    firm: toRaw(firm.value),
    review: await lastReview(),
  };
  const file = await service.exportLetter(
    { format: habits.format, runId: run.id, selection: chosen.selection, input, settings },
    call,
  );
  const place = await saveFile({ name: file.name, bytes: file.bytes });
  return place === undefined ? undefined : { ...file, place };
}

function save(): void {
  start(write, (saved) => {
    if (!saved) return;
    notices.show({ text: `Exported ${saved.place}.` });
    for (const text of saved.warnings) notices.show({ tone: 'warning', text });
    dialogs.close();
  });
}
</script>

<template>
  <AppDialog
    open
    title="Letter to the client"
    :description="runs.chosen && describeChosen(runs.chosen)"
    :width="660"
    @update:open="dialogs.close"
  >
    <form id="letter-form" class="stack" @submit.prevent="save">
      <p v-if="runs.isOutOfDate" class="callout warning">
        The inputs have changed since this result. The letter shows the earlier ones.
      </p>
      <p v-else-if="runs.isDraft" class="callout warning">
        This result is a draft, and the letter will say so. Optimise before you send one.
      </p>
      <FormField label="Title">
        <TextField
          v-model="wording.title"
          :placeholder="scenarios.input?.name"
          :maxlength="TEXT_LIMITS.title"
        />
      </FormField>
      <div class="pair">
        <FormField label="For">
          <TextField v-model="wording.client" :maxlength="TEXT_LIMITS.client" />
        </FormField>
        <FormField label="From">
          <TextField v-model="habits.author" :maxlength="TEXT_LIMITS.author" />
        </FormField>
      </div>
      <FormField label="A few words of your own">
        <TextField v-model="wording.notes" multiline rows="3" :maxlength="TEXT_LIMITS.notes" />
      </FormField>
      <div class="row">
        <span class="spacer muted truncate">{{
          firm?.name ? `Under the name of ${firm.name}` : 'The letter has no firm’s name yet.'
        }}</span>
        <AppButton @click="dialogs.openFirm">The firm’s details…</AppButton>
      </div>
      <p v-if="failure" class="callout danger" role="alert">
        The letter was not saved. {{ failure.message }}
      </p>
    </form>
    <template #footer>
      <SegmentedControl v-model="habits.format" label="Format" :options="FORMATS" />
      <SegmentedControl v-model="habits.paper" label="Paper" :options="PAPERS" />
      <span class="spacer" />
      <AppButton @click="dialogs.close">Cancel</AppButton>
      <AppButton variant="primary" type="submit" form="letter-form" :disabled="progress !== undefined">
        {{ progress ? 'Preparing…' : 'Save letter' }}
      </AppButton>
    </template>
  </AppDialog>
</template>

<style scoped>
.pair {
  display: grid;
  grid-template-columns: 1fr 1fr;
  gap: var(--space-3);
}
</style>
