import { promisify } from 'node:util';
import { constants, gunzip, gzip } from 'node:zlib';
import { SIZE_LIMITS } from '../../core/size-limits.ts';

/** Gzipped JSON: less than half the size, and with a checksum. Other threads do the compressing. */
export function pack(value: unknown): Promise<Buffer> {
  return promisify(gzip)(JSON.stringify(value), { level: constants.Z_BEST_SPEED, chunkSize: 2 ** 20 });
}

export async function unpack(packed: Uint8Array): Promise<unknown> {
  const limits = { maxOutputLength: SIZE_LIMITS.resultBytes, chunkSize: 2 ** 20 };
  return JSON.parse((await promisify(gunzip)(packed, limits)).toString());
}
