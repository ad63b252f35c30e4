/** Input past any of these is refused before work starts. */
export const SIZE_LIMITS = {
  assets: 20,
  years: 100,
  paths: 10_000_000,
  frontierPoints: 101,
  risks: 8,
  ageLimits: 100,
  portfolios: 20,
  wealthNodes: 128,
  policyValues: 10_000_000,
  money: 1e15,
  /** A scenario or a history. */
  inputBytes: 50 * 1024 * 1024,
  /** Room for the largest result that the other limits allow, and less than the longest string. */
  resultBytes: 500 * 1024 * 1024,
} as const;
