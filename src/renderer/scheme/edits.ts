// Changes to a scheme as it is written. In the window, every default is a list of stages by years to go.
import type { ScenarioInput } from '../../core/model/scenario/schema.ts';
import { exampleScheme } from '../../core/scheme/example.ts';
import {
  DEFAULT_FIELDS,
  entriesOf,
  withoutPersonalFields,
  type DefaultField,
  type GlidePath,
  type SchemeInput,
} from '../../core/scheme/scenario.ts';
import { canonicalJson } from '../../core/text/canonical-json.ts';
import { assetNames } from '../plan/assets.ts';
import { without, withValue } from '../plan/field-path.ts';
import { withSharesMoved, YEARS_BETWEEN_STAGES } from '../plan/mixes.ts';

/** The form's sections speak in ages only for a plan that has one. */
const FORM_START_AGE = 18;

export function schemeName({ name }: { name?: string }): string {
  return name?.trim() || 'Untitled scheme';
}

export function newScheme(): SchemeInput {
  return without(exampleScheme(), 'name', 'notes', 'asOf');
}

export function stagesOf(input: SchemeInput, field: DefaultField): GlidePath {
  const written = input[field];
  return written ? entriesOf(written, input.retirementAge) : [];
}

/** From most years to go to fewest. */
export function withStages(input: SchemeInput, field: DefaultField, stages: GlidePath): SchemeInput {
  const glidePath = stages.toSorted((a, b) => b.yearsToGo - a.yearsToGo);
  return withValue(input, [field], { ...without(input[field] ?? {}, 'mix'), glidePath });
}

/** A valid scheme from a file, in the form that the window keeps. */
export function asEdited(input: SchemeInput): SchemeInput {
  return DEFAULT_FIELDS.filter((field) => input[field]).reduce(
    (edited, field) => withStages(edited, field, stagesOf(edited, field)),
    withoutPersonalFields(input),
  );
}

/** A copy of the first stage, some years before it. */
export function withEarlierStage(input: SchemeInput, field: DefaultField): SchemeInput {
  const stages = stagesOf(input, field);
  const yearsToGo = Math.floor(stages[0].yearsToGo) + YEARS_BETWEEN_STAGES;
  return withStages(input, field, [{ ...stages[0], yearsToGo }, ...stages]);
}

/** With times that can be typed. */
export function asProposal(glidePath: GlidePath): GlidePath {
  return glidePath.map(({ yearsToGo, mix }) => ({ yearsToGo: Number(yearsToGo.toFixed(4)), mix }));
}

/** A new scheme starts with the example's default, which is easily taken for the scheme's own. */
export function hasExampleDefault(input: SchemeInput): boolean {
  const [own, example] = [input, exampleScheme()].map((one) => canonicalJson(stagesOf(one, 'ownStrategy')));
  return own === example;
}

/** The scheme as one saver's scenario, so that the plan's form can edit its market and limits. */
export function asScenario(input: SchemeInput): ScenarioInput {
  return {
    ...input,
    startAge: FORM_START_AGE,
    endAge: input.retirementAge,
    initialWealth: 1,
  } as ScenarioInput;
}

/** Takes back what the form has made of `asScenario(before)`. The form moves only the own strategy's shares with an asset. */
export function fromScenario(before: SchemeInput, edited: ScenarioInput): SchemeInput {
  const after = withoutPersonalFields(edited) as unknown as SchemeInput;
  const [oldNames, names] = [assetNames(asScenario(before)), assetNames(edited)];
  if (!after.proposedStrategy) return after;
  const proposal = oldNames.reduce(
    (plan, name, index) => {
      const isRenamed = names.length === oldNames.length && !oldNames.includes(names[index]);
      return names.includes(name) ? plan : withSharesMoved(plan, name, isRenamed ? names[index] : undefined);
    },
    { ...edited, ownStrategy: after.proposedStrategy } as ScenarioInput,
  );
  return withValue(after, ['proposedStrategy'], proposal.ownStrategy);
}
