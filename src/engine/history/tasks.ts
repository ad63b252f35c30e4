import { countPeriods } from '../../core/model/history/calendar.ts';
import { MOST_STORED_PERIODS } from '../../core/model/history/history.ts';
import { InputError } from '../../core/input-error.ts';
import type { HistoryApi } from './contract.ts';
import type { Tasks } from '../task-context.ts';

export const historyTasks: Tasks<HistoryApi> = {
  async readHistory({ name, source, options }) {
    const { readHistory } = await import('./read.ts');
    const reading = await readHistory(source, name, options);
    const { frequency, series } = reading.history;
    if (series[0].returns.length <= MOST_STORED_PERIODS) return reading;
    throw new InputError(
      `A project keeps histories of up to ${countPeriods(MOST_STORED_PERIODS, frequency)}, and this one is longer.`,
    );
  },
};
