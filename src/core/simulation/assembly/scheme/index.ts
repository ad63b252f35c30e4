export { countFinalPots, recordPotFactors } from './factors';
export { followMembers, followMembersBack } from './follow';
