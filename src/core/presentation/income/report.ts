// The sections of an income report, under the names by which a planner chooses them.
import { mapPoint, incomePolicyAt, incomePoliciesAt } from '../../income/result/select.ts';
import { holdsPortfolios } from '../charts/portfolios.ts';
import {
  chartBlock,
  factsBlock,
  tableBlock,
  roundedBlock,
  givenBlocks,
  type Section,
  type SectionBody,
} from '../report/document.ts';
import { lookupTable, type Lookup } from '../report/lookup-table.ts';
import { assumptionsSection } from '../report/sections/assumptions.ts';
import type { ReportParts } from '../report/subject.ts';
import { hasPot } from './action.ts';
import { annuityChart, annuityInWords } from './annuity.ts';
import { placeInWords, pointInWords } from './answer.ts';
import { incomeBalanceChart, incomeByAgeTable, leftInWords, leftTable, survivalChart } from './by-age.ts';
import {
  comparedIncomeChart,
  comparedIncomeInputs,
  comparedIncomeInWords,
  comparedIncomeTable,
  incomePairingInWords,
} from './compare.ts';
import { choicesTable, incomeFrontierChart } from './frontier.ts';
import { drawsSection, householdSections, holdingsSection } from './household-report.ts';
import { incomeInputTables } from './inputs.ts';
import { incomeLookup } from './lookup.ts';
import { drawMapChart, heldAssets, holdMapChart, stretchFrom } from './maps.ts';
import { incomeMethodSection } from './method.ts';
import { belowChart, belowInWords, cutsChart, cutsInWords, cutsTable, defaultBelowAmount } from './risks.ts';
import { rivalsChart, rivalsInWords, rivalsTable, rulesTable, incomeTurnoverInWords } from './rivals.ts';
import { incomeSourcesChart } from './sources.ts';
import { INCOME_SECTION_TITLES, isOfMap, type IncomeSubject } from './subject.ts';
import { incomeSubtitle, incomeSummaryBlocks } from './summary.ts';

const MOST_MAPS = 3;

function lookupSection(
  title: string,
  { instructions, table, shades, isDense, groupRows }: Lookup,
): SectionBody {
  return {
    title,
    introduction: instructions,
    blocks: [{ kind: 'table', table, shades, isDense, groupRows }],
  };
}

/** A rule is set out whole on the first page. */
function lookupSections(subject: IncomeSubject): SectionBody[] {
  const { result, selection } = subject;
  if (result.timeline.household)
    return [drawsSection(subject), ...(isOfMap(subject) ? [holdingsSection(subject)] : [])];
  const lookup = isOfMap(subject) && incomeLookup(result, selection.point);
  if (!lookup) return [];
  if (lookup.hasHoldings) return [lookupSection(INCOME_SECTION_TITLES.allocation, lookup)];
  const stretch = stretchFrom(result, selection.point, 0);
  const shares = lookupTable(stretch.scenario, stretch, heldAssets(result, selection.point));
  const opening =
    'Take the nearest age, and the balance before the draw. Shares are of what the draw leaves.';
  return [
    lookupSection('What to draw', lookup),
    ...(shares
      ? [lookupSection('What to hold', { ...shares, instructions: `${opening} ${shares.instructions}` })]
      : []),
  ];
}

function outcomesSection({ result, selection: { point, strategy } }: IncomeSubject): SectionBody {
  const isFunded = hasPot(incomePolicyAt(result, point, strategy ?? 'dynamic').valued);
  return {
    takesClosingChart: true,
    introduction: `${pointInWords(result, point, strategy)} ${leftInWords(result, point, strategy)}`,
    blocks: [
      roundedBlock(incomeByAgeTable(result, point, strategy)),
      chartBlock(incomeSourcesChart(result, point, strategy), result.timeline.household ? 280 : 230),
      ...(isFunded ? [chartBlock(incomeBalanceChart(result, point, strategy), 230)] : []),
    ],
  };
}

function rivalsSection({ result, selection: { point, strategy } }: IncomeSubject): SectionBody {
  const sentences = rivalsInWords(result, point, strategy);
  if (sentences.length === 0) return { blocks: [] };
  return {
    title: 'Beside simple rules',
    introduction: [...sentences, ...incomeTurnoverInWords(result, point, strategy)].join(' '),
    blocks: [
      roundedBlock({ ...rivalsTable(result, point), title: 'Income under each strategy' }),
      factsBlock(rulesTable(result, point)),
    ],
  };
}

function fallsSection({ result, selection: { point, strategy } }: IncomeSubject): SectionBody {
  const sentences = [
    belowInWords(result, point, defaultBelowAmount(result, point), strategy),
    cutsInWords(result, point, strategy),
  ];
  const isEverCut = incomePoliciesAt(result, point).some(
    ({ valued }) => valued.profile.cuts.everBelowFirst[0] > 0,
  );
  return {
    title: 'How low income may fall',
    introduction: sentences.join(' '),
    blocks: givenBlocks([
      chartBlock(belowChart(result, point, undefined, strategy), 270),
      isEverCut && chartBlock(cutsChart(result, point), 230),
    ]),
  };
}

function annuitySection(subject: IncomeSubject): SectionBody {
  const { result, selection } = subject;
  const chart = isOfMap(subject) && annuityChart(result, selection.point);
  if (!chart) return { blocks: [] };
  return {
    title: 'An annuity',
    introduction: annuityInWords(result, selection.point).join(' '),
    blocks: [chartBlock(chart, 250)],
  };
}

function comparisonSection({ compared = [] }: IncomeSubject): SectionBody {
  if (compared.length < 2) return { blocks: [] };
  const inputs = comparedIncomeInputs(compared);
  return {
    introduction: `${incomePairingInWords(compared)} ${comparedIncomeInWords(compared)}`,
    blocks: givenBlocks([
      chartBlock(comparedIncomeChart(compared), 280),
      roundedBlock(comparedIncomeTable(compared)),
      inputs.rows.length > 0 && tableBlock(inputs),
    ]),
  };
}

function inputsSection(subject: IncomeSubject): SectionBody {
  const { scenario } = subject.result;
  const { introduction, blocks } = assumptionsSection(subject);
  const [settings, ...tables] = Object.values(incomeInputTables(scenario));
  const firstTable = blocks.findIndex(({ kind }) => kind === 'table');
  return {
    introduction,
    blocks: givenBlocks([
      ...blocks.toSpliced(firstTable, 0, factsBlock(settings), ...tables.map(tableBlock)),
      scenario.income.life && chartBlock(survivalChart(scenario), 200),
    ]),
  };
}

function mapsSection(subject: IncomeSubject): SectionBody {
  if (!isOfMap(subject)) return { blocks: [] };
  const {
    result,
    selection: { point },
  } = subject;
  if (!hasPot(mapPoint(result, point))) return { blocks: [] };
  const byPortfolio = holdsPortfolios(result.scenario, stretchFrom(result, point, 0).policy);
  const assets = heldAssets(result, point).slice(0, byPortfolio ? 1 : MOST_MAPS);
  return {
    introduction:
      'Find the age along the bottom and the balance up the side: the colour there is what to draw, or to hold. The lines show where the balance is likely to be. Each map has its own scale of colours.',
    blocks: [drawMapChart(result, point), ...assets.map((asset) => holdMapChart(result, point, asset))].map(
      (chart) => chartBlock(chart, 290),
    ),
  };
}

function frontierSection({ result, selection: { point, strategy } }: IncomeSubject): SectionBody {
  if (result.frontiers[0].points.length < 2) return { blocks: [] };
  return {
    introduction: placeInWords(result, point),
    blocks: [
      chartBlock({ ...incomeFrontierChart(result, point, strategy), title: 'Each strategy’s choices' }, 280),
      tableBlock(choicesTable(result, point, strategy)),
    ],
  };
}

function figuresSection(subject: IncomeSubject): Section {
  const {
    result,
    selection: { point },
  } = subject;
  const [rivals, annuity] = [rivalsChart(result, point), isOfMap(subject) && annuityChart(result, point)];
  return {
    title: 'Outcomes in detail',
    isAppendix: true,
    blocks: givenBlocks([
      rivals && chartBlock(rivals, 150),
      rivals && tableBlock({ ...rivals.table, title: 'Every strategy, with sampling errors' }),
      tableBlock(cutsTable(result, point)),
      tableBlock(leftTable(result, point)),
      annuity && tableBlock(annuity.table),
    ]),
  };
}

export const incomeReport: ReportParts<IncomeSubject> = {
  subtitle: incomeSubtitle,
  summary: incomeSummaryBlocks,
  sections: {
    allocation: lookupSections,
    outcomes: (subject) => [
      outcomesSection(subject),
      ...householdSections(subject),
      rivalsSection(subject),
      fallsSection(subject),
      annuitySection(subject),
    ],
    comparison: comparisonSection,
    assumptions: inputsSection,
    policy: mapsSection,
    frontier: frontierSection,
  },
  figures: figuresSection,
  method: incomeMethodSection,
};
