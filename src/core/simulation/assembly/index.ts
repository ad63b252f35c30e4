// The kernel allocates nothing and has no static data, so that threads can share one memory.
export { accumulate, backward, sumAndDifference } from './backward';
export { copyRow, forward, forwardTaped, tallyRuin } from './forward';
export { centre, drawNormals, exponentiate } from './sampling';
