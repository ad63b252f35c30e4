export { followIncome } from './follow';
export { induceIncome } from './induce';
