// Chooses where pages end, and how tall charts are, so that every page is about full. Lengths are in points.
import { totalOf } from '../../../core/statistics/sum.ts';

/** Something that stays on one page, unless it is taller than a page. */
export interface PieceSize {
  height: number;
  /** The part of the height that is a chart, and may be scaled. */
  elastic: number;
  /** What it costs to start a page with this piece, beside 1 for an empty page. Below zero it is preferred. */
  breakCost: number;
}

export interface PagePlan {
  /** The index of the page's first piece. */
  first: number;
  /** For the heights of its charts. */
  scale: number;
}

const CHART_SCALE = { least: 0.8, most: 1.6 };
const SCALING_COST = 0.08;
/** What each further page of a long table loses to its repeated headings and to a row that does not fit. */
const REPEATED_HEADINGS = 60;

function fit(pieces: PieceSize[], pageHeight: number): { cost: number; scale: number } | undefined {
  const height = totalOf(pieces.map((piece) => piece.height));
  const long = pieces.findIndex((piece) => piece.height > pageHeight);
  const before = totalOf(pieces.slice(0, Math.max(0, long)).map((piece) => piece.height));
  if (before > 0.75 * pageHeight) return undefined;
  // A piece that is taller than a page runs on, and what follows it shares its last page.
  const turns =
    long < 0
      ? 0
      : Math.floor((before + pieces[long].height - REPEATED_HEADINGS) / (pageHeight - REPEATED_HEADINGS));
  const room = pageHeight + turns * (pageHeight - REPEATED_HEADINGS);
  const elastic = long < 0 ? totalOf(pieces.map((piece) => piece.elastic)) : 0;
  const wanted = elastic > 0 ? 1 + (room - height) / elastic : 1;
  const scale = Math.min(CHART_SCALE.most, Math.max(CHART_SCALE.least, wanted));
  const spare = room - height - (scale - 1) * elastic;
  if (spare < -1e-6) return undefined;
  return { cost: (spare / pageHeight) ** 2 + SCALING_COST * (scale - 1) ** 2, scale };
}

export function fitOnOnePage(pieces: PieceSize[], pageHeight: number): boolean {
  return (
    totalOf(pieces.map(({ height, elastic }) => height - (1 - CHART_SCALE.least) * elastic)) <= pageHeight
  );
}

/** The breaks with the least sum of squared empty shares, the last page's too. */
export function paginate(pieces: PieceSize[], pageHeight: number): PagePlan[] {
  // best[i] lays out the first i pieces.
  const best: { cost: number; pages: PagePlan[] }[] = [{ cost: 0, pages: [] }];
  for (let end = 1; end <= pieces.length; end++) {
    const options = best.flatMap(({ cost, pages }, first) => {
      const page = fit(pieces.slice(first, end), pageHeight);
      return page
        ? {
            cost: cost + page.cost + pieces[first].breakCost,
            pages: [...pages, { first, scale: page.scale }],
          }
        : [];
    });
    best.push(options.reduce((a, b) => (b.cost < a.cost ? b : a)));
  }
  return best[pieces.length].pages;
}
