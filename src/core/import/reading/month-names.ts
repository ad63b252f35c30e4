// English comes first, and keeps a spelling that two languages share.
const LANGUAGES = 'en de fr es it pt nl sv da nb fi pl cs hu ro tr ru uk el'.split(' ');

function plain(name: string): string {
  return name
    .toLowerCase()
    .normalize('NFD')
    .replace(/[\p{M}.]/gu, '');
}

function monthTable(): Map<string, number> {
  // Excel writes März as Mrz.
  const months = new Map([['mrz', 3]]);
  const styles = (['long', 'short'] as const).flatMap((month) => [
    { month },
    { month, day: 'numeric' as const },
  ]);
  for (const language of LANGUAGES) {
    // A month's name may be inflected after a day's number.
    for (const style of styles) {
      const format = new Intl.DateTimeFormat(language, { ...style, timeZone: 'UTC' });
      for (let month = 1; month <= 12; month++) {
        const parts = format.formatToParts(Date.UTC(2001, month - 1, 15));
        const name = plain(parts.find(({ type }) => type === 'month')?.value ?? '');
        if (/^\p{L}{3,}$/u.test(name) && !months.has(name)) months.set(name, month);
      }
    }
  }
  return months;
}

const ENGLISH = 'jan feb mar apr may jun jul aug sep oct nov dec'.split(' ');
let allMonths: Map<string, number> | undefined;

/** From 1 to 12, for a month's full or short name in a European language. */
export function monthNumber(name: string): number | undefined {
  const english = ENGLISH.indexOf(name.toLowerCase());
  if (english >= 0) return english + 1;
  allMonths ??= monthTable();
  return allMonths.get(plain(name));
}
