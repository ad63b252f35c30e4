import type { Component } from 'vue';
import type { ScenarioInput } from '../../core/model/scenario/schema.ts';
import { kindOfScenario, type ResultKind } from '../../core/studies/kinds.ts';
import FlowsSection from '../editor/FlowsSection.vue';
import LimitsSection from '../editor/LimitsSection.vue';
import MarketSection from '../editor/MarketSection.vue';
import OwnStrategySection from '../editor/OwnStrategySection.vue';
import PortfoliosSection from '../editor/PortfoliosSection.vue';
import RiskSection from '../editor/RiskSection.vue';
import SaverSection from '../editor/SaverSection.vue';
import ResultsPane from '../explore/ResultsPane.vue';

export interface KindOfScreens {
  /** The form's sections, in order. Notes and the solver's settings follow them. */
  sections: Component[];
  /** The verdict, the choice of a policy and the views. It also shows a first solve under way. */
  results: Component;
}

/** The one place where the window tells one kind of result from another. */
const KINDS: { wealth: KindOfScreens } & Partial<Record<ResultKind, KindOfScreens>> = {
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
    results: ResultsPane,
  },
};

export function screensFor(input: ScenarioInput | undefined): KindOfScreens {
  return (input && KINDS[kindOfScenario(input)]) ?? KINDS.wealth;
}
