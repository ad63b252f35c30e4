import { assetNames, withoutAsset } from '../plan/assets.ts';
import { pasteAssets, type AssetColumn } from '../plan/paste-assets.ts';
import type { Anchor } from '../plan/pasted-table.ts';
import { useNoticesStore } from '../stores/notices.ts';
import { useScenariosStore } from '../stores/scenarios.ts';

/** Pastes into a table with a row for each asset, and offers to remove those that a new list leaves out. */
export function pasteIntoAssets(table: string[][], anchor: Anchor, columns: AssetColumn[]): void {
  const scenarios = useScenariosStore();
  if (!scenarios.input) return;
  const scenarioId = scenarios.currentId;
  const { input, notes, untouched } = pasteAssets(scenarios.input, table, anchor, columns);
  scenarios.replace(input);

  function removeUntouched(): void {
    if (!scenarios.input || scenarios.currentId !== scenarioId) return;
    const indices = assetNames(scenarios.input).flatMap((name, index) =>
      untouched.includes(name) ? [index] : [],
    );
    scenarios.replace(indices.reduceRight((rest, index) => withoutAsset(rest, index), scenarios.input));
  }

  const label = untouched.length === 1 ? `Remove ${untouched[0]}` : `Remove the other ${untouched.length}`;
  const action = untouched.length > 0 ? { label, run: removeUntouched } : undefined;
  useNoticesStore().show({ text: notes.join(' '), action });
}
