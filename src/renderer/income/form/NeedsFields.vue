<script setup lang="ts">
import { Plus, X } from '@lucide/vue';
import { computed } from 'vue';
import type { FieldPath } from '../../../core/input-error.ts';
import { HOUSEHOLD_LIMITS } from '../../../core/model/income/household.ts';
import AppButton from '../../controls/AppButton.vue';
import EntryTable from '../../editor/EntryTable.vue';
import { useForm } from '../../editor/form.ts';
import PlanField from '../../editor/PlanField.vue';
import PlanNumber from '../../editor/PlanNumber.vue';
import ProblemList from '../../editor/ProblemList.vue';
import { incomeOf, withNeedsStage, withoutNeedsStage } from './edits.ts';

const at = (...path: FieldPath): FieldPath => ['income', 'needs', 'byAge', ...path];

const { input, replace, problemsWithin } = useForm();

const stages = computed(() => incomeOf(input.value).needs?.byAge ?? []);
</script>

<template>
  <div v-if="input.income?.partner" class="entry">
    <div class="fields">
      <PlanField
        label="A survivor needs"
        :path="['income', 'needs', 'survivor']"
        kind="percent"
        :fallback="1"
        :step="0.05"
        lazy
      />
      <p class="hint double beside">
        Of the couple’s income, after the first death. Planners often take 70%.
      </p>
    </div>
  </div>
  <div v-if="stages.length > 0" class="stack">
    <EntryTable label="Needs by age">
      <thead>
        <tr>
          <th scope="col" class="age">When the saver is</th>
          <th scope="col" class="share">Income needed</th>
          <td class="actions" />
        </tr>
      </thead>
      <tbody>
        <tr v-for="(_, index) in stages" :key="index">
          <td><PlanNumber :path="at(index, 'age')" lazy :aria-label="`Needs ${index + 1}, age`" /></td>
          <td>
            <PlanNumber
              :path="at(index, 'share')"
              kind="percent"
              lazy
              :aria-label="`Needs ${index + 1}, share`"
            />
          </td>
          <td>
            <AppButton
              variant="quiet"
              :icon="X"
              :label="`Remove needs ${index + 1}`"
              @click="replace(withoutNeedsStage(input, index))"
            />
          </td>
        </tr>
      </tbody>
    </EntryTable>
    <ProblemList :problems="problemsWithin(at())" />
    <div class="row">
      <AppButton
        :icon="Plus"
        :disabled="stages.length >= HOUSEHOLD_LIMITS.needs"
        @click="replace(withNeedsStage(input))"
        >Add an age</AppButton
      >
      <p class="hint spacer">Needs move evenly between these ages, and spending follows them.</p>
    </div>
  </div>
  <p v-else class="hint">
    <button type="button" class="link" @click="replace(withNeedsStage(input))">
      Let needs change with age
    </button>
  </p>
</template>

<style scoped>
.entry-table .age {
  text-align: right;
}

.share {
  width: 170px;
}

.actions {
  width: 29px;
}
</style>
