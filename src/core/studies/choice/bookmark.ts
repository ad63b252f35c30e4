import { aimSchema, type Aim } from '../../model/fields/aim.ts';

/** Where a project that was stored before scenarios had an aim keeps the planner's choice. */
interface Bookmark extends Pick<Aim, 'risk' | 'strategy' | 'chance' | 'poorCase'> {
  rule?: Aim['strategy'];
  along?: number;
  alongOwn?: number;
}

export function aimOfBookmark(bookmark: Bookmark | undefined): Aim | undefined {
  if (!bookmark) return undefined;
  const { risk, rule, strategy = rule, chance, poorCase, along, alongOwn } = bookmark;
  return aimSchema.safeParse({ risk, strategy, chance, poorCase, position: alongOwn, mapPosition: along })
    .data;
}
