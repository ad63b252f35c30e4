<script setup lang="ts">
import { Plus } from '@lucide/vue';
import { computed } from 'vue';
import { accountName, HOUSEHOLD_LIMITS } from '../../../core/model/income/household.ts';
import AppButton from '../../controls/AppButton.vue';
import AppMenu from '../../controls/AppMenu.vue';
import { focusField, useForm } from '../../editor/form.ts';
import FormSection from '../../editor/FormSection.vue';
import { useAccountAdditions } from './account-additions.ts';
import AccountRow from './AccountRow.vue';
import { typedAccounts, withoutAccount } from './accounts.ts';

const { input, replace, problemsWithin } = useForm();
const additions = useAccountAdditions();

const accounts = computed(() => typedAccounts(input.value));

function remove(index: number): void {
  replace(withoutAccount(input.value, index));
  setTimeout(() => focusField(accounts.value.length > 0 ? ['income', 'accounts'] : ['initialWealth']));
}
</script>

<template>
  <FormSection
    title="Accounts"
    :summary="accounts.map(accountName).join(', ')"
    :problem-count="problemsWithin(['income', 'accounts']).length"
  >
    <p class="hint">
      All hold the same mix, and the plan chooses which to draw on.
      <template v-if="input.income?.partner"
        >Ages are the owner’s, and the survivor inherits every account.</template
      >
    </p>
    <AccountRow
      v-for="(account, index) in accounts"
      :key="index"
      :account="account"
      :index="index"
      @remove="remove(index)"
    />
    <div>
      <AppMenu :entries="additions">
        <AppButton :icon="Plus" :disabled="accounts.length >= HOUSEHOLD_LIMITS.accounts"
          >Add account</AppButton
        >
      </AppMenu>
    </div>
  </FormSection>
</template>
