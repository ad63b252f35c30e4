export { addLevers } from './study.ts';
