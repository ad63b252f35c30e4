// The trustees' report. It names no member.
import { ON_TRACK_CHANCE, type SchemeSummary } from '../../scheme/result.ts';
import { currentGlidePath } from '../../scheme/scenario.ts';
import { formatNumber, formatPercent } from '../../text/format.ts';
import {
  chartBlock,
  factsBlock,
  tableBlock,
  type Block,
  type Report,
  type Section,
  type WorkbookSheet,
} from '../report/document.ts';
import { titledReport } from '../report/report.ts';
import type { ReportSettings } from '../report/settings.ts';
import type { Table } from '../../text/table.ts';
import { schemeAnswers, schemeFigures } from './answers.ts';
import { assumptionTables, schemeWarnings } from './assumptions.ts';
import {
  defaultsOf,
  defaultsRiskChart,
  glidePathChart,
  glidePathTable,
  groupsRiskChart,
  yearsShown,
} from './glide-paths.ts';
import { describeRejected } from './members.ts';
import {
  bandingsOf,
  BANDINGS,
  chancesChart,
  changeTable,
  GAIN_NOTE,
  offTrackChart,
  outlookTable,
  tailoringTable,
  type BandingName,
} from './membership.ts';
import {
  BEST_NAME,
  countMembers,
  describeColumns,
  describeGroup,
  describeTarget,
  NUMBER_WORDS,
} from './words.ts';

function summaryBlocks(summary: SchemeSummary): Block[] {
  const warnings = [
    ...schemeWarnings(summary),
    ...(summary.rejectedRows > 0 ? [describeRejected(summary)] : []),
  ];
  return [
    { kind: 'figures', figures: schemeFigures(summary) },
    ...schemeAnswers(summary).map(({ question, sentences }): Block => ({
      kind: 'paragraph',
      title: question,
      text: sentences.join(' '),
    })),
    ...(warnings.length > 0 ? [{ kind: 'notice', title: 'Read with care', items: warnings } as const] : []),
    chartBlock(defaultsRiskChart(summary), 250),
  ];
}

function offTrackSection(summary: SchemeSummary): Section {
  return {
    title: 'Who is off track',
    introduction: `A member is on track with at least a ${formatPercent(ON_TRACK_CHANCE)} chance of retiring on ${describeTarget(summary.scenario)}. The figures count this scheme’s pot and any state pension, and no other savings. Those who have left are therefore often off track here, though they may be saving elsewhere.`,
    blocks: [
      chartBlock(offTrackChart(summary, 'byAge'), 260),
      ...bandingsOf(summary).map((banding, index) =>
        tableBlock(noted(outlookTable(summary, banding), index === 0)),
      ),
    ],
  };
}

/** Tables of one kind follow each other, and the first one's note serves them all. */
const noted = (table: Table, hasNote: boolean): Table => (hasNote ? table : { ...table, note: undefined });

function defaultSection(summary: SchemeSummary): Section {
  const { scenario } = summary;
  const paths = defaultsOf(summary);
  return {
    title: 'What the default should be',
    introduction:
      'The best default is the one glide path, within the scheme’s limits and after its costs, that does most for the members’ incomes once risk is allowed for. A rise of 1% in any member’s income counts the same, whatever the size of their pot.',
    takesClosingChart: true,
    blocks: [
      ...paths.map((path) => chartBlock(glidePathChart(scenario, path, yearsShown(summary)), 210)),
      ...paths
        .slice(1)
        .map(({ name, glidePath }) => tableBlock(glidePathTable(scenario, `${name}: the mix`, glidePath))),
    ],
  };
}

function changeSection(summary: SchemeSummary): Section {
  return {
    title: 'Who gains and who loses',
    introduction: `${GAIN_NOTE} It weighs bad futures more than good ones, so a member can gain although their poor income falls, or lose although their median income rises.`,
    blocks: [
      ...bandingsOf(summary).map((banding, index) =>
        tableBlock(noted(changeTable(summary, banding), index === 0)),
      ),
      chartBlock(chancesChart(summary), 220),
    ],
  };
}

function tailoringSection(summary: SchemeSummary): Section {
  const most = summary.several.at(-1);
  return {
    title: 'Is one default enough?',
    introduction:
      'With several defaults, each member is given one today and keeps it. A personal map changes each member’s mix with their age, pot and pay. These gains use only what the members file holds: advice that knows a member’s other savings and wishes may add more.',
    blocks: [
      tableBlock(tailoringTable(summary)),
      ...(most ? [chartBlock(groupsRiskChart(summary, most), 230)] : []),
    ],
  };
}

function assumptionsSection({ scenario, layout }: SchemeSummary): Section {
  const { scheme, ...details } = assumptionTables(scenario);
  const notes = scenario.notes?.trim();
  return {
    title: 'Assumptions',
    isAppendix: true,
    introduction: ['Every figure in this report follows from these.', notes].join(' ').trim(),
    blocks: [
      factsBlock(scheme),
      ...Object.values(details).map(tableBlock),
      tableBlock(glidePathTable(scenario, scenario.ownStrategy.name, currentGlidePath(scenario))),
      { kind: 'facts', title: 'Columns read from the members file', facts: describeColumns(layout) },
      ...(layout.notes.length > 0 ? [{ kind: 'paragraph', text: layout.notes.join(' ') } as const] : []),
    ],
  };
}

function methodSection({ paths }: SchemeSummary): Section {
  const items = [
    `The best default was chosen on ${formatNumber(paths.search, 0)} simulated futures. Every figure was then measured on ${formatNumber(paths.fresh, 0)} others.`,
    'Every member is taken to stay in the default, to go on paying in at today’s rate, and to retire at their retirement age. Pay rises evenly, with no break in work.',
    'The pot becomes an income at one fixed rate. In reality that rate moves with interest rates, which long bonds hedge, so the last years of the best default need the trustees’ own judgement.',
    'All members share one risk aversion and one state pension. Incomes are before tax. Other savings, and partners, are left out.',
    'The answer depends on the assumed returns far more than on the simulation’s error. Run it again under more cautious ones before deciding.',
  ];
  return {
    title: 'Method and limits',
    isAppendix: true,
    blocks: [{ kind: 'list', title: 'What the figures rest on', items }],
  };
}

export function trusteesReport(summary: SchemeSummary, settings: ReportSettings, date: Date): Report {
  const { scenario, total } = summary;
  const body = {
    subtitle: `Report for the trustees on ${countMembers(total.members)} and their default. Amounts are in today’s money.`,
    summary: summaryBlocks(summary),
    sections: [
      offTrackSection,
      defaultSection,
      changeSection,
      tailoringSection,
      assumptionsSection,
      methodSection,
    ].map((section) => section(summary)),
  };
  return titledReport(body, scenario.name, settings, date);
}

/** The figures behind the report. The members' own follow in a sheet of their own. */
export function schemeSheets(summary: SchemeSummary): WorkbookSheet[] {
  const { scenario, several } = summary;
  const byBanding = (
    stem: string,
    tableOf: (summary: SchemeSummary, banding: BandingName) => Table,
  ): Record<string, Table> =>
    Object.fromEntries(
      bandingsOf(summary).map((banding) => [`${stem}-by-${BANDINGS[banding]}`, tableOf(summary, banding)]),
    );
  const groupTables = several.flatMap(({ rule, groups }) =>
    groups.map((group, index) => {
      const count = NUMBER_WORDS[groups.length];
      const title = `One of ${count} defaults. ${describeGroup(rule, group, scenario.currency)}: ${countMembers(group.members)}`;
      return [`default-${index + 1}-of-${count}`, glidePathTable(scenario, title, group.glidePath)] as const;
    }),
  );
  return [
    { name: 'Outlook', tables: byBanding('outlook', outlookTable) },
    {
      name: 'Defaults',
      tables: Object.fromEntries(
        defaultsOf(summary).map(({ id, name, glidePath }) => [id, glidePathTable(scenario, name, glidePath)]),
      ),
    },
    { name: 'Gains', tables: byBanding('change', changeTable) },
    { name: 'Tailoring', tables: { tailoring: tailoringTable(summary), ...Object.fromEntries(groupTables) } },
    { name: 'Assumptions', tables: assumptionTables(scenario) },
  ];
}

/** Paragraphs and tables for the terminal. */
export function schemeTerminal(summary: SchemeSummary): (string | Table)[] {
  const { scenario, layout, total } = summary;
  const [offTrack, best, ...others] = schemeAnswers(summary).map(
    ({ question, sentences }) => `${question}\n${sentences.join(' ')}`,
  );
  const bandings = bandingsOf(summary);
  const columns = describeColumns(layout).map(({ label, text }) => `  ${`${label}:`.padEnd(19)}${text}`);
  return [
    `${scenario.name}: ${countMembers(total.members)}`,
    [
      `Columns read${layout.sheet ? ` from the sheet "${layout.sheet}"` : ''} (--column changes one)`,
      ...columns,
      ...layout.notes,
    ].join('\n'),
    offTrack,
    ...bandings.map((banding, index) => noted(outlookTable(summary, banding), index === bandings.length - 1)),
    best,
    glidePathTable(scenario, BEST_NAME, summary.default.glidePath),
    changeTable(summary, 'byPay'),
    ...others,
    tailoringTable(summary),
  ];
}
