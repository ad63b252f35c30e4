/** A seeded generator (mulberry32) that shares nothing with the product's. */
export function randomSource(seed: number) {
  let state = seed;
  const uniform = () => {
    state = (state + 0x6d2b79f5) | 0;
    let mixed = Math.imul(state ^ (state >>> 15), state | 1);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
    return (((mixed ^ (mixed >>> 14)) >>> 0) + 0.5) / 2 ** 32;
  };
  return { uniform, normal: () => Math.sqrt(-2 * Math.log(uniform())) * Math.sin(2 * Math.PI * uniform()) };
}

export const mean = (values: number[]) => values.reduce((sum, value) => sum + value, 0) / values.length;

function centred(values: number[]) {
  const centre = mean(values);
  return values.map((value) => value - centre);
}

export const deviation = (values: number[]) => Math.sqrt(mean(centred(values).map((value) => value ** 2)));

export function correlation(first: number[], second: number[]) {
  const others = centred(second);
  return (
    mean(centred(first).map((value, index) => value * others[index])) / (deviation(first) * deviation(second))
  );
}
