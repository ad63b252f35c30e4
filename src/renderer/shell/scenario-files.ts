import type { NamedBytes } from '../../engine/contract/desktop.ts';
import { safeFileName } from '../../core/text/file-name.ts';
import { parseJsonFile } from '../../core/text/json.ts';
import { scenarioName } from '../plan/names.ts';
import { readScenarioFile, writeScenarioFile } from '../plan/scenario-file.ts';
import { importScheme, isSchemeDocument } from '../scheme/scheme-files.ts';
import { useLayoutStore } from '../stores/layout.ts';
import { useNoticesStore } from '../stores/notices.ts';
import { useScenariosStore } from '../stores/scenarios.ts';
import { pickFile, saveFile } from '../transport/files.ts';

/** With the client for whom it was asked, if there is one. That counts for one scenario only. */
export function placeOfNewScenario(): { clientId?: string } {
  const layout = useLayoutStore();
  const clientId = layout.newScenarioClientId;
  layout.newScenarioClientId = undefined;
  return { clientId };
}

export async function addScenarioFrom(
  { name, bytes }: NamedBytes,
  place: { clientId?: string } = {},
): Promise<void> {
  try {
    const { value, doubt } = parseJsonFile(bytes);
    if (isSchemeDocument(value)) await importScheme(value, name);
    else {
      await useScenariosStore().create(readScenarioFile(bytes, name), place);
      useLayoutStore().showPage();
    }
    if (doubt) useNoticesStore().show({ text: `${name}: ${doubt}` });
  } catch (error) {
    useNoticesStore().showError(error, `${name} was not imported.\n`);
  }
}

export async function importScenario(): Promise<void> {
  const place = placeOfNewScenario();
  const file = await pickFile({ name: 'Scenarios', extensions: ['json'] });
  if (file) await addScenarioFrom(file, place);
}

export async function exportScenario(): Promise<void> {
  const { input } = useScenariosStore();
  if (!input) return;
  const saved = await saveFile({
    name: safeFileName(scenarioName(input), '.json'),
    bytes: writeScenarioFile(input),
  });
  if (saved) useNoticesStore().show({ text: `Exported ${saved}.` });
}
