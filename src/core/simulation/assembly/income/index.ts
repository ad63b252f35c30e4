export { followIncome } from './follow';
export { induceIncome } from './induce';
export { surveyBands, surveyCuts, surveyEmpty, surveyIncomes, surveyLives, surveyWorstYears } from './survey';
