/** A deletion that cannot be undone, and so is asked about first. */
export interface Confirmation {
  title: string;
  consequence: string;
  run(): unknown;
}
