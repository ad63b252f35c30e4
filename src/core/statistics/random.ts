/** Mixes 32 bits so that neighbouring inputs give unrelated outputs (MurmurHash3's finaliser). */
function scramble(word: number): number {
  let bits = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
  bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
  return bits ^ (bits >>> 16);
}

/** Fills `words` with bits that depend on every one of the keys, which are whole numbers of any size. */
export function fillSeedWords(words: Int32Array, keys: number[]): void {
  for (let index = 0; index < words.length; index++) {
    let bits = scramble(Math.imul(index + 1, 0x9e3779b9));
    for (const key of keys) bits = scramble(scramble(bits ^ key) + Math.floor(key / 2 ** 32));
    words[index] = bits;
  }
}

/** Uniform on (0, 1), by xoshiro128++ (Blackman and Vigna). Advances the four words of `state`. */
export function nextUniform(state: Int32Array): number {
  const sum = (state[0] + state[3]) | 0;
  const bits = (((sum << 7) | (sum >>> 25)) + state[0]) >>> 0;
  const shifted = state[1] << 9;
  state[2] ^= state[0];
  state[3] ^= state[1];
  state[1] ^= state[2];
  state[0] ^= state[3];
  state[2] ^= shifted;
  state[3] = (state[3] << 11) | (state[3] >>> 21);
  return (bits + 0.5) / 2 ** 32;
}
