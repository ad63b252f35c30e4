// What a state pension pays by the age at which it is claimed.

export interface ClaimOption {
  fromAge: number;
  perYear: number;
}

/** The new state pension rises by 1% for each 9 weeks that it is put off, without compounding. */
const UK_RISE_PER_YEAR = 0.01 * (52 / 9);
const US_CLAIM_AGES = [62, 63, 64, 65, 66, 67, 68, 69, 70];

/** The UK state pension, due at `fromAge`, put off by up to some whole years. Ages before `ageNow` are left out. */
export function statePensionOptions({ fromAge, perYear }: ClaimOption, ageNow = 0, years = 5): ClaimOption[] {
  return Array.from({ length: years + 1 }, (_, wait) => ({
    fromAge: fromAge + wait,
    perYear: Math.round(perYear * (1 + UK_RISE_PER_YEAR * wait)),
  })).filter((option) => option.fromAge >= Math.floor(ageNow));
}

/** Social Security's full retirement age, for a birth in 1943 or later. */
export function fullRetirementAge(birthYear: number): number {
  return 66 + Math.min(6, Math.max(0, birthYear - 1954)) / 6;
}

/** The benefit claimed at an age, as a share of the full one. */
function shareOfFullBenefit(age: number, fullAge: number): number {
  const monthsLate = Math.round(12 * (Math.min(Math.max(age, 62), 70) - fullAge));
  if (monthsLate >= 0) return 1 + (monthsLate * 2) / 300;
  return 1 - (Math.min(-monthsLate, 36) * 5) / 900 - (Math.max(-monthsLate - 36, 0) * 5) / 1200;
}

/** Social Security at each age from 62 to 70, given what it pays from one age. Ages before `ageNow` are left out. */
export function socialSecurityOptions(known: ClaimOption, ageNow = 0, fullAge = 67): ClaimOption[] {
  const full = known.perYear / shareOfFullBenefit(known.fromAge, fullAge);
  return US_CLAIM_AGES.filter((age) => age >= Math.floor(ageNow)).map((fromAge) => ({
    fromAge,
    perYear: Math.round(full * shareOfFullBenefit(fromAge, fullAge)),
  }));
}
