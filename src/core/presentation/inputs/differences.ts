import type { Scenario } from '../../model/scenario/schema.ts';
import type { Table } from '../../text/table.ts';
import { describeInputs, CORRELATION, type Input } from './describe.ts';

/** A flow that differs from one of the first scenario's only in its name is taken as that flow, renamed. */
function withRenamings(first: Input[], inputs: Input[]): Input[] {
  const lacks = (list: Input[], { label }: Input): boolean => list.every((other) => other.label !== label);
  const missing = first.filter((input) => input.isFlow && lacks(inputs, input));
  return inputs.flatMap((input) => {
    const place =
      input.isFlow && lacks(first, input) ? missing.findIndex(({ text }) => text === input.text) : -1;
    if (place < 0) return [input];
    const [{ label }] = missing.splice(place, 1);
    return [
      { ...input, label },
      { label: nameRow(label), text: input.label },
    ];
  });
}

const nameRow = (label: string): string => `Name of “${label}”`;

/** Where two lists are summed up alike, says that the later one holds other figures. */
function cellsOf(inputs: (Input | undefined)[]): (string | null)[] {
  return inputs.map((input) => {
    const twin = inputs.find((other) => other?.text === input?.text);
    return input ? input.text + (twin?.data === input.data ? '' : ', with other figures') : null;
  });
}

/** `more` gives the inputs that only one kind of plan has. */
export function differingInputsTable<Plan extends Scenario>(
  compared: { name: string; result: { scenario: Plan } }[],
  more: (scenario: Plan) => Input[] = () => [],
): Table {
  const assetNames = compared.map(({ result }) => result.scenario.market.assets.map(({ name }) => name));
  const shared = assetNames[0].filter((name) => assetNames.every((names) => names.includes(name)));
  const described = compared
    .map(({ result: { scenario } }) => describeInputs(scenario, shared, more(scenario)))
    .map((inputs, _, [first]) => withRenamings(first, inputs));
  const labels = new Set(described.flat().map(({ label }) => label));
  const rows = [...labels].flatMap((label) => {
    const find = (inputs: Input[]): Input | undefined => {
      const unrenamed = inputs.find((input) => nameRow(input.label) === label);
      return inputs.find((input) => input.label === label) ?? (unrenamed && { label, text: unrenamed.label });
    };
    const texts = cellsOf(described.map(find));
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
