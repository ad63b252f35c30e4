/** The least of 1, 2, 2.5 and 5 times a power of ten that is at least `size`. */
export function roundStep(size: number, multiples: number[] = [1, 2, 2.5, 5]): number {
  const power = 10 ** Math.floor(Math.log10(size));
  return power * (multiples.find((multiple) => multiple * power >= size * (1 - 1e-9)) ?? 10);
}
