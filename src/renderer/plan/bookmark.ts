import type { Result } from '../../core/wealth/result/schema.ts';
import { middlePoint, pointsOf, type Selection } from '../../core/wealth/result/select.ts';

/** A selection that outlives its result: how far along the frontier it lies, from 0 to 1. */
export interface Bookmark {
  risk: number;
  along: number;
}

export function bookmarkOf(result: Result, { risk, point }: Selection): Bookmark {
  const last = pointsOf(result, 'dynamic', risk).length - 1;
  return { risk, along: last > 0 ? point / last : 0.5 };
}

export function selectionAt(result: Result, bookmark: Bookmark | undefined): Selection {
  if (!bookmark) return middlePoint(result);
  const risk = bookmark.risk < result.scenario.risks.length ? bookmark.risk : 0;
  return { risk, point: Math.round(bookmark.along * (pointsOf(result, 'dynamic', risk).length - 1)) };
}
