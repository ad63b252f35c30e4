import type { Headline } from '../review/headline.ts';

/** What solving a plan gave. It has no field until the plan has been solved. */
export interface BookFigure {
  headline?: Headline;
  /** Beside a headline that is a chance. A plan that aims at a chance keeps it by giving up some of this. */
  likelyPot?: Headline;
  /** Why the plan cannot be solved. */
  failure?: string;
}

/** A line of the book: a client's main scenario, or a scenario that has no client. */
export interface BookEntry extends BookFigure {
  /** The client's, or else the scenario's. */
  name: string;
  clientId?: string;
  /** Missing for a client who has no scenario. */
  scenarioId?: string;
  currency?: string;
  /** The headline before the last review or accepted change of assumptions. */
  earlier?: Headline & Pick<BookFigure, 'likelyPot'>;
  /** As year-month-day. */
  lastReview?: string;
  /** The name of the set that it follows. */
  assumptions?: string;
  /** Present while that set differs from the plan's copy of it: the figure under the set as it is now. */
  proposal?: BookFigure;
}

export function isPending({ headline, failure }: BookFigure): boolean {
  return headline === undefined && failure === undefined;
}

/** From the present figure to the proposed one, or else from the earlier to the present. Both measure one thing. */
export function changeOf({
  earlier,
  headline,
  proposal,
}: BookEntry): { from: Headline; to: Headline } | undefined {
  const [from, to] = proposal ? [headline, proposal.headline] : [earlier, headline];
  return from && to && from.measure === to.measure ? { from, to } : undefined;
}

export function failureOf({ failure, proposal }: BookEntry): string | undefined {
  return failure ?? proposal?.failure;
}

/** The same entry with the likely pot for its headline, where it has one. */
export function withPotAsHeadline(entry: BookEntry): BookEntry | undefined {
  const { likelyPot, earlier, proposal } = entry;
  if (!likelyPot) return undefined;
  return {
    ...entry,
    headline: likelyPot,
    likelyPot: undefined,
    earlier: earlier?.likelyPot,
    proposal: proposal && { headline: proposal.likelyPot },
  };
}
