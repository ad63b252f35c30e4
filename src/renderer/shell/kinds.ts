import { h, type Component } from 'vue';
import type { ScenarioInput } from '../../core/model/scenario/schema.ts';
import { isIncome } from '../../core/studies/choice/chosen.ts';
import { kindOfScenario, type ResultKind } from '../../core/studies/kinds.ts';
import FlowsSection from '../editor/FlowsSection.vue';
import LimitsSection from '../editor/LimitsSection.vue';
import MarketSection from '../editor/MarketSection.vue';
import OwnStrategySection from '../editor/OwnStrategySection.vue';
import PortfoliosSection from '../editor/PortfoliosSection.vue';
import RiskSection from '../editor/RiskSection.vue';
import SaverSection from '../editor/SaverSection.vue';
import ResultsPane from '../explore/ResultsPane.vue';
import AnnuitySection from '../income/form/AnnuitySection.vue';
import AttitudeSection from '../income/form/AttitudeSection.vue';
import GuaranteedSection from '../income/form/GuaranteedSection.vue';
import IncomeFlowsSection from '../income/form/IncomeFlowsSection.vue';
import IncomeSaverSection from '../income/form/IncomeSaverSection.vue';
import LivesSection from '../income/form/LivesSection.vue';
import OwnRuleSection from '../income/form/OwnRuleSection.vue';
import TaxSection from '../income/form/TaxSection.vue';
import WishesSection from '../income/form/WishesSection.vue';
import IncomePane from '../income/views/IncomePane.vue';
import { useRunStore } from '../stores/run.ts';

export interface KindOfScreens {
  /** The form's sections, in order. Notes and the solver's settings follow them. */
  sections: Component[];
  /** Whether the adjoint search can solve it too, so that there is a method to choose. */
  hasAdjoint: boolean;
  /** The verdict, the choice of a policy and the views. It also shows a first solve under way. */
  results: Component;
}

/** A pane gets the policy on show only if that is of its kind, which just after a change of question it is not. */
function showing(pane: Component, isForIncome: boolean): Component {
  return () => {
    const { chosen } = useRunStore();
    return h(pane, { chosen: chosen && isIncome(chosen) === isForIncome ? chosen : undefined });
  };
}

/** The one place where the window tells one kind of result from another. */
const KINDS: Record<ResultKind, KindOfScreens> = {
  wealth: {
    sections: [
      SaverSection,
      FlowsSection,
      MarketSection,
      LimitsSection,
      PortfoliosSection,
      RiskSection,
      OwnStrategySection,
    ],
    hasAdjoint: true,
    results: showing(ResultsPane, false),
  },
  income: {
    sections: [
      IncomeSaverSection,
      GuaranteedSection,
      LivesSection,
      TaxSection,
      AnnuitySection,
      WishesSection,
      IncomeFlowsSection,
      MarketSection,
      LimitsSection,
      PortfoliosSection,
      OwnRuleSection,
      AttitudeSection,
    ],
    hasAdjoint: false,
    results: showing(IncomePane, true),
  },
};

export function screensFor(input: ScenarioInput | undefined): KindOfScreens {
  return KINDS[kindOfScenario(input ?? {})];
}
