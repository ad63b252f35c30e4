// The figures by which a planner can choose a policy.
import type { Aim } from '../../core/model/fields/aim.ts';
import type { Scenario } from '../../core/model/scenario/schema.ts';
import { aimAt } from '../../core/studies/choice/aim.ts';
import {
  strategyOf,
  choiceAt,
  chosenPolicy,
  isByUtility,
  type Choice,
} from '../../core/studies/choice/choice.ts';
import {
  questionOf,
  hasSuccess,
  poorCaseOf,
  legacyOf,
  aimedChanceOf,
} from '../../core/studies/choice/question.ts';
import type { Point, Result } from '../../core/wealth/result/schema.ts';
import { nearestPoint, pointsOf } from '../../core/wealth/result/select.ts';

export type AimName = 'chance' | 'poorCase' | 'mean' | 'riskAversion';

export interface AimFigure {
  value: AimName;
  label: string;
  kind: 'percent' | 'money' | 'decimal';
  /** Rounded as it is shown. */
  of(point: Point): number;
}

const threeFigures = (amount: number): number => Number(amount.toPrecision(3));

/** The most telling first. */
export function aimFigures(scenario: Scenario, risk: number): AimFigure[] {
  const isOfLasting = questionOf(scenario) === 'last' && legacyOf(scenario, risk) === undefined;
  const chance: AimFigure = {
    value: 'chance',
    label: isOfLasting ? 'Chance that it lasts' : 'Chance of the target',
    kind: 'percent',
    of: (point) => Number(aimedChanceOf(scenario, risk, point).toFixed(3)),
  };
  const aversion: AimFigure = {
    value: 'riskAversion',
    label: 'Risk aversion',
    kind: 'decimal',
    of: (point) => Number((point.riskAversion ?? 0).toFixed(1)),
  };
  return [
    ...(isByUtility({ scenario }, { risk }) ? [aversion] : []),
    ...(hasSuccess(scenario) ? [chance] : []),
    { value: 'poorCase', label: 'Poor case', kind: 'money', of: (point) => threeFigures(poorCaseOf(point)) },
    {
      value: 'mean',
      label: 'Expected final wealth',
      kind: 'money',
      of: ({ outcome }) => threeFigures(outcome.mean),
    },
  ];
}

/** A chance or a poor case is kept as a demand on later results. An expected wealth only picks a point. */
export function aimWith(result: Result, choice: Choice, aim: AimName, amount: number): Aim {
  const { risk } = choice;
  const strategy = strategyOf(choice);
  if (aim !== 'mean') return { risk, strategy, [aim]: amount };
  const index = nearestPoint(pointsOf(result, strategy, risk), amount);
  return aimAt({ result, selection: choiceAt(result, risk, strategy, index) });
}

/** Smaller differences in the chance of running out are not worth a warning. */
const NOTICEABLE_CHANCE = 0.01;

/** Whether a step towards less of the plan's own risk ever makes the money run out more often. */
export function lessRiskRuinsMore(result: Result, choice: Choice): boolean {
  const ruin = ruinAlong(result, choice);
  return ruin.some((chance, index) => chance > Math.min(...ruin.slice(index)) + NOTICEABLE_CHANCE);
}

/** Whether the chosen policy runs out more often than one that also expects more. */
export function isNeedlesslyRuinous(result: Result, choice: Choice): boolean {
  const { profile, outcome } = chosenPolicy(result, choice);
  return pointsOf(result, strategyOf(choice), choice.risk).some(
    (richer) =>
      richer.outcome.mean > outcome.mean &&
      richer.profile.chanceOfRunningOut.value < profile.chanceOfRunningOut.value - NOTICEABLE_CHANCE,
  );
}

function ruinAlong(result: Result, choice: Choice): number[] {
  return pointsOf(result, strategyOf(choice), choice.risk).map(
    ({ profile }) => profile.chanceOfRunningOut.value,
  );
}
