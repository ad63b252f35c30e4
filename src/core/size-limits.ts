/** Input past any of these is refused before work starts. */
export const SIZE_LIMITS = {
  assets: 20,
  years: 100,
  paths: 10_000_000,
  frontierPoints: 101,
  risks: 8,
  ageLimits: 100,
  portfolios: 20,
  cashFlows: 5000,
  /** More than one for each month of the longest plan. */
  glidePathEntries: 2000,
  /** Other scenarios' markets in one stress test. */
  stressMarkets: 100,
  nameCharacters: 500,
  wealthNodes: 128,
  policyValues: 10_000_000,
  money: 1e15,
  /** Lists and objects within each other, in any JSON file. */
  nesting: 32,
  /** In one list or object of any JSON file. */
  listEntries: 100_000,
  /** In one name, text or number of any JSON file. */
  tokenCharacters: 100_000,
  /** In a scenario file: twice those of the longest history of twenty assets. */
  scenarioValues: 500_000,
  /** A scenario or a history. */
  inputBytes: 50 * 1024 * 1024,
  /** Room for the largest result that the other limits allow, and less than the longest string. */
  resultBytes: 500 * 1024 * 1024,
} as const;
