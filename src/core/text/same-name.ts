/** What is compared of a name: not its case, its spacing or how its accents are stored. */
export function nameKey(name: string): string {
  return name.normalize().trim().replace(/\s+/g, ' ').toLowerCase();
}

export function isSameName(first: string, second: string): boolean {
  return nameKey(first) === nameKey(second);
}

/** Orders names as a person would: "Åberg" among the As, and "Plan 9" before "Plan 10". */
export const compareNames: (first: string, second: string) => number = new Intl.Collator('en', {
  numeric: true,
}).compare;
