import { onScopeDispose } from 'vue';
import { assetNames, withoutAsset } from '../plan/assets.ts';
import { pasteAssets, type AssetColumn } from '../plan/paste-assets.ts';
import type { Anchor } from '../plan/pasted-table.ts';
import { useNoticesStore, type Notice } from '../stores/notices.ts';
import { useForm } from './form.ts';

/** Pastes into a table with a row for each asset, and offers to remove those that a new list leaves out. */
export function useAssetPasting(): (table: string[][], anchor: Anchor, columns: AssetColumn[]) => void {
  const notices = useNoticesStore();
  const { input, replace } = useForm();
  // An offer is about this plan, so it goes when the form does.
  const offers: Notice[] = [];
  onScopeDispose(() => offers.forEach(notices.dismiss));

  function remove(names: string[]): void {
    const indices = assetNames(input.value).flatMap((name, index) => (names.includes(name) ? [index] : []));
    replace(indices.reduceRight((rest, index) => withoutAsset(rest, index), input.value));
  }

  return (table, anchor, columns) => {
    const { input: pasted, notes, untouched } = pasteAssets(input.value, table, anchor, columns);
    replace(pasted);
    const label = untouched.length === 1 ? `Remove ${untouched[0]}` : `Remove the other ${untouched.length}`;
    const action = untouched.length > 0 ? { label, run: () => remove(untouched) } : undefined;
    const notice = { text: notes.join(' '), action };
    if (action) offers.push(notice);
    notices.show(notice);
  };
}
