export { simulateIncome } from './follow';
export { induceIncome } from './induce';
export {
  summariseBands,
  summariseCuts,
  summariseEmpty,
  summariseIncomes,
  summariseLives,
  summariseWorstYears,
} from './summary';
