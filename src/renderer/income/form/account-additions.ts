import type { MenuEntry } from '../../controls/menu-entry.ts';
import { revealField, useForm } from '../../editor/form.ts';
import { ACCOUNT_CHOICES, typedAccounts, withNewAccount } from './accounts.ts';

/** The entries of a menu that adds an account of each kind, and moves to its balance. */
export function useAccountAdditions(): MenuEntry[] {
  const { input, replace } = useForm();
  return ACCOUNT_CHOICES.map(({ value, name, detail }) => ({
    label: name,
    detail,
    run() {
      replace(withNewAccount(input.value, value));
      const added = typedAccounts(input.value).length - 1;
      // The menu gives the focus back to its button as it closes.
      setTimeout(() => void revealField('Accounts', ['income', 'accounts', added, 'balance']));
    },
  }));
}
