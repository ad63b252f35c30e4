export { expandKnots, gatherKnots } from './knots';
export { carryMarginalValues, landLastStep } from './marginal-values';
export { writeSteps } from './policy-table';
export { readCurve, roundNodes, thin } from './curves';
