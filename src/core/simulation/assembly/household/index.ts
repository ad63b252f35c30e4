export { chooseHouseholdAnnuity } from './annuity';
export { followHousehold } from './follow';
export { induceHousehold } from './induce';
