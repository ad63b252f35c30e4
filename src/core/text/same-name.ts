/** What is compared of a name: not its case, its spacing or how its accents are stored. */
export function nameKey(name: string): string {
  return name.normalize().trim().replace(/\s+/g, ' ').toLowerCase();
}

export function isSameName(first: string, second: string): boolean {
  return nameKey(first) === nameKey(second);
}

/** Made when first needed, since Intl takes 20 ms to start. */
let collator: Intl.Collator | undefined;

/** Orders names as a person would: "Åberg" among the As, and "Plan 9" before "Plan 10". */
export function compareNames(first: string, second: string): number {
  collator ??= new Intl.Collator('en', { numeric: true });
  return collator.compare(first, second);
}
