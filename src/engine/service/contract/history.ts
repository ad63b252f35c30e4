export type HistoryApi = Record<never, never>;
