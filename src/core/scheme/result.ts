import type { Members, RejectedRow } from '../import/members/members.ts';
import type { MemberLayout } from '../import/members/reading.ts';
import type { Stop } from '../solvers/stop.ts';
import type { GlidePath, Scheme } from './scenario.ts';

/** A member is on track with at least this chance of their target. */
export const ON_TRACK_CHANCE = 0.75;
/** A poor income is missed with this chance. */
export const POOR_CHANCE = 0.1;
/** A change in a member's certainty equivalent that is smaller than this counts as neither a gain nor a loss. */
export const NOTICEABLE_CHANGE = 0.001;

/** Incomes are yearly, in today's money, with the state pension. */
export interface MemberOutlook {
  id: string;
  /** Under the current default, as are the next three. */
  medianIncome: number;
  poorIncome: number;
  /** Of the target. Null where the target is a share of a pay that is not known. */
  chance: number | null;
  /** The further share of pay that would put the member on track. Null where there is no pay or no time to pay it from. */
  extraRate: number | null;
  targetIncome: number | null;
  /** Under the best default, as are the next two. */
  bestMedianIncome: number;
  bestPoorIncome: number;
  bestChance: number | null;
  /** The share by which the best default raises the certainty equivalent of income. */
  gain: number;
}

export const FIGURES = [
  'medianIncome',
  'poorIncome',
  'chance',
  'extraRate',
  'targetIncome',
  'bestMedianIncome',
  'bestPoorIncome',
  'bestChance',
  'gain',
] as const satisfies (keyof MemberOutlook)[];

/** Columns in the order of the members, with NaN for null. */
export type Figures = Record<(typeof FIGURES)[number], Float64Array>;

/** Some of the members, summed up. Incomes are the medians among them. */
export interface MemberBand {
  name: string;
  members: number;
  /** Their pots together. */
  pots: number;
  medianIncome: number;
  poorIncome: number;
  /** Those who have a target, and those of them who are off track under the current and the best default. */
  withTarget: number;
  offTrack: number;
  bestOffTrack: number;
  /** The median among those who are off track and can save more. */
  extraRate: number | null;
  gain: number;
  /** Those whose certainty equivalent rises, and falls, noticeably under the best default. */
  winners: number;
  losers: number;
  /** The least of their gains. */
  worstGain: number;
  /** The medians among them of the share by which the best default changes each income. */
  medianIncomeChange: number;
  poorIncomeChange: number;
}

/** Every gain is a share of income, in certainty equivalent, measured on fresh paths. */
export interface FurtherGain {
  /** Over the current default. */
  gain: number;
  /** Over the best single default. */
  furtherGain: number;
  /** Of the further gain. */
  standardError: number;
}

/**
 * What members are assigned to defaults by, once and for all: their median final pot under the best single default,
 * or the share of that pot which comes from contributions still to be paid.
 */
export type AssignmentRule = 'projected-pot' | 'share-to-come';

export interface DefaultGroup {
  /** The range of the rule's figure. */
  from: number;
  below?: number;
  members: number;
  glidePath: GlidePath;
}

export interface SeveralDefaults extends FurtherGain {
  rule: AssignmentRule;
  groups: DefaultGroup[];
}

/** All of a scheme's result that does not grow with the number of members. */
export interface SchemeSummary {
  format: 1;
  kind: 'scheme';
  version: string;
  scenario: Scheme;
  /** How the members file was read. */
  layout: MemberLayout;
  rejectedRows: number;
  total: MemberBand;
  byAge: MemberBand[];
  byPay: MemberBand[];
  /** Empty where no member has a section. */
  bySection: MemberBand[];
  /** Members counted by their chance of the target, between the edges 10, 25, 50, 75 and 90%, under each default. */
  chances: { current: number[]; best: number[] };
  default: { glidePath: GlidePath; gain: number; standardError: number; stop: Stop };
  /** The scenario's `proposedStrategy`, summed up as if it were the best default. */
  proposed?: MemberBand;
  /** With two defaults and with three, unless the members are too alike to be split. */
  several: SeveralDefaults[];
  personal: FurtherGain;
  paths: { search: number; fresh: number };
  warnings: string[];
}

export interface SchemeAnalysis {
  summary: SchemeSummary;
  /** Those who were used. */
  members: Members;
  figures: Figures;
  /** In the order of the file. */
  rejected: RejectedRow[];
}

/** What `glidemap scheme --json` prints. */
export interface SchemeResult extends SchemeSummary {
  members: MemberOutlook[];
  rejected: RejectedRow[];
}

/** To the penny, or to six decimals of a share, which is beyond their accuracy and keeps a large file small. */
export function roundedFigure(value: number): number {
  const parts = Math.abs(value) < 100 ? 1e6 : 100;
  return Math.round(value * parts) / parts + 0;
}

const roundedOrNull = (value: number): number | null => (Number.isNaN(value) ? null : roundedFigure(value));

export function outlookAt(
  { members, figures }: Pick<SchemeAnalysis, 'members' | 'figures'>,
  index: number,
): MemberOutlook {
  return {
    id: members.id[index],
    medianIncome: roundedFigure(figures.medianIncome[index]),
    poorIncome: roundedFigure(figures.poorIncome[index]),
    chance: roundedOrNull(figures.chance[index]),
    extraRate: roundedOrNull(figures.extraRate[index]),
    targetIncome: roundedOrNull(figures.targetIncome[index]),
    bestMedianIncome: roundedFigure(figures.bestMedianIncome[index]),
    bestPoorIncome: roundedFigure(figures.bestPoorIncome[index]),
    bestChance: roundedOrNull(figures.bestChance[index]),
    gain: roundedFigure(figures.gain[index]),
  };
}

export function resultOf(analysis: SchemeAnalysis): SchemeResult {
  const { summary, members, rejected } = analysis;
  return { ...summary, rejected, members: members.id.map((_, index) => outlookAt(analysis, index)) };
}
