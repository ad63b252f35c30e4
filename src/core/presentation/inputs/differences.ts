import type { Scenario } from '../../model/scenario/schema.ts';
import type { Table } from '../../text/table.ts';
import { describeInputs, CORRELATION, type Input } from './describe.ts';

/** `more` gives the inputs that only one kind of plan has. */
export function differingInputsTable<Plan extends Scenario>(
  compared: { name: string; result: { scenario: Plan } }[],
  more: (scenario: Plan) => Input[] = () => [],
): Table {
  const assetNames = compared.map(({ result }) => result.scenario.market.assets.map(({ name }) => name));
  const shared = assetNames[0].filter((name) => assetNames.every((names) => names.includes(name)));
  const described = compared.map(
    ({ result }) =>
      new Map(
        describeInputs(result.scenario, shared, more(result.scenario)).map(({ label, text }) => [
          label,
          text,
        ]),
      ),
  );
  const labels = new Set(described.flatMap((inputs) => [...inputs.keys()]));
  const rows = [...labels].flatMap((label) => {
    const texts = described.map((inputs) => inputs.get(label) ?? null);
    // An asset that one scenario lacks already shows in its own row, without a row for each of its pairs.
    const telling = label.startsWith(CORRELATION) ? texts.filter((text) => text !== null) : texts;
    return new Set(telling).size > 1 ? [[label, ...texts]] : [];
  });
  return {
    title: 'Inputs that differ',
    columns: [{ heading: 'Input' }, ...compared.map(({ name }) => ({ heading: name }))],
    rows,
    note: rows.length === 0 ? 'These results have the same inputs.' : undefined,
  };
}
