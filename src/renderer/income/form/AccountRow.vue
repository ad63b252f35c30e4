<script setup lang="ts">
import { X } from '@lucide/vue';
import { computed } from 'vue';
import type { FieldPath } from '../../../core/input-error.ts';
import { accountName, type Account, type AccountKind } from '../../../core/model/income/household.ts';
import { taxSystemOf } from '../../../core/model/tax/systems.ts';
import AppButton from '../../controls/AppButton.vue';
import FormField from '../../controls/FormField.vue';
import NumberField from '../../controls/NumberField.vue';
import SelectField from '../../controls/SelectField.vue';
import TextField from '../../controls/TextField.vue';
import { useForm } from '../../editor/form.ts';
import PlanField from '../../editor/PlanField.vue';
import ProblemList from '../../editor/ProblemList.vue';
import UniqueName from '../../editor/UniqueName.vue';
import { without, withValue } from '../../plan/field-path.ts';
import { readTypedNumber } from '../../plan/typed-number.ts';
import {
  ACCOUNT_CHOICES,
  accountNameProblem,
  accountOfKind,
  ageNowOf,
  withAccountRenamed,
  withRequiredDraws,
} from './accounts.ts';
import { incomeOf } from './edits.ts';
import OwnerField from './OwnerField.vue';

const { account, index } = defineProps<{ account: Account; index: number }>();
defineEmits<{ remove: [] }>();
const { input, set, replace, problemAt, problemsWithin } = useForm();

const at = (...field: FieldPath): FieldPath => ['income', 'accounts', index, ...field];
const name = computed(() => accountName(account, index));
const income = computed(() => incomeOf(input.value));
const system = computed(() => taxSystemOf(income.value.tax));
const requiredAge = computed(
  () => system.value?.requiredDraws?.(ageNowOf(input.value, account.owner)).fromAge,
);
const mostIn = computed(() => {
  if (system.value?.onlyConverts) return 'No limit';
  return system.value?.freeAccountLimit ? 'Legal limit' : 'No limit';
});
/** The others are shown under their fields. */
const problems = computed(() =>
  problemsWithin(at('name'), at('kind'), at('balance'), at('owner'), at('requiredDraws')),
);

/** The balance is the accounts' sum, so one that a file also stated gives way. */
function setBalance(balance: number): void {
  replace(withValue(without(input.value, 'initialWealth'), at('balance'), balance), at('balance').join('.'));
}

/** The row remembers the settings of the kind before, in case the change is taken back. */
let before: Account | undefined;

function setKind(kind: AccountKind): void {
  const { name: given, balance, owner } = account;
  const restored =
    before?.kind === kind && before.name === given && withValue({ ...before, balance }, ['owner'], owner);
  before = account;
  set(at(), restored || accountOfKind(input.value, account, kind));
}

/** What is not a number is stored as 0, which the plan refuses at this field. */
function setDivisors({ target }: Event): void {
  const typed = (target as HTMLInputElement).value.split(/[,;]?\s+|;|,(?=\d+\.)/).filter(Boolean);
  const divisors = typed.map((text) => readTypedNumber(text, 'decimal').value ?? 0);
  set(at('requiredDraws', 'divisors'), divisors);
}
</script>

<template>
  <div class="entry" role="group" :aria-label="name">
    <div class="what">
      <div>
        <UniqueName
          :name="name"
          label="Name"
          :path="at('name')"
          :refuse="(typed) => accountNameProblem(input, index, typed)"
          @rename="replace(withAccountRenamed(input, index, $event))"
        />
      </div>
      <SelectField
        :model-value="account.kind"
        :options="ACCOUNT_CHOICES"
        aria-label="Kind"
        @update:model-value="setKind"
      />
      <NumberField
        :model-value="account.balance"
        kind="money"
        aria-label="Balance"
        :aria-invalid="problemAt(at('balance')) ? true : undefined"
        :data-path="at('balance').join('.')"
        @update:model-value="setBalance"
      />
      <AppButton variant="quiet" :icon="X" :label="`Remove ${name}`" @click="$emit('remove')" />
    </div>
    <div class="fields">
      <FormField v-if="income.partner || account.owner === 'partner'" label="Belongs to">
        <OwnerField
          :owner="account.owner"
          :data-path="at('owner').join('.')"
          @choose="set(at('owner'), $event)"
        />
      </FormField>
      <template v-if="account.kind === 'deferred'">
        <PlanField label="Drawn from age" :path="at('fromAge')" fallback="Any" lazy :step="1" />
        <PlanField
          v-if="income.tax?.system !== 'us' || account.freeShare !== undefined"
          label="Draws free of tax"
          :path="at('freeShare')"
          kind="percent"
          :fallback="income.tax?.freeShare ?? 0"
          :step="0.05"
        />
        <PlanField
          v-if="system?.freeCashCap !== undefined || account.freeCashTaken !== undefined"
          label="Tax-free cash taken"
          title="So far. It counts towards the lifetime cap"
          :path="at('freeCashTaken')"
          kind="money"
          :fallback="0"
        />
        <FormField v-if="!system || requiredAge || account.requiredDraws" label="Must draw from age">
          <NumberField
            :model-value="account.requiredDraws?.fromAge"
            optional
            lazy
            :placeholder="String(requiredAge ?? 'Never')"
            :step="1"
            :data-path="at('requiredDraws', 'fromAge').join('.')"
            @update:model-value="set(at(), withRequiredDraws(account, $event))"
            @clear="set(at(), withRequiredDraws(account, undefined))"
          />
        </FormField>
      </template>
      <PlanField
        v-else-if="account.kind === 'free'"
        label="Most paid in, a year"
        :path="at('mostIn')"
        kind="money"
        :fallback="mostIn"
      />
      <PlanField
        v-else
        label="Tax on returns"
        :path="at('taxOnReturn')"
        kind="percent"
        :fallback="0"
        :step="0.01"
      />
    </div>
    <FormField
      v-if="account.requiredDraws"
      label="Divisors, year by year"
      hint="At least the balance over the year’s divisor is drawn, and the last repeats. They start as the US table’s."
    >
      <TextField
        :model-value="account.requiredDraws.divisors.join(', ')"
        :data-path="at('requiredDraws', 'divisors').join('.')"
        @change="setDivisors"
      />
    </FormField>
    <ProblemList :problems="problems" />
  </div>
</template>

<style scoped>
.what {
  display: grid;
  grid-template-columns: minmax(0, 1fr) 138px 84px auto;
  align-items: start;
  gap: 6px;
}

.what > div > :deep(.input) {
  width: 100%;
  font-weight: 500;
}
</style>
