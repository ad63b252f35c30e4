export type { Option as Choice } from './option.ts';
