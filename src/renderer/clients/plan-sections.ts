import type { Component } from 'vue';
import MarketSection from '../editor/MarketSection.vue';
import PortfoliosSection from '../editor/PortfoliosSection.vue';
import AssumptionsSection from './AssumptionsSection.vue';
import { useAssumptionsStore } from './assumptions-store.ts';

/** The form's sections, with the choice of a set once the project has one. What a followed set decides is edited there. */
export function withAssumptionsSection(sections: Component[]): Component[] {
  const { sets, followed } = useAssumptionsStore();
  if (sets.length === 0) return sections;
  return sections.flatMap((section) => {
    if (section === MarketSection) return followed ? [AssumptionsSection] : [AssumptionsSection, section];
    return section === PortfoliosSection && followed?.assumptions.portfolios ? [] : [section];
  });
}
