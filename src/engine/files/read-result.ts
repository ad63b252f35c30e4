import { SIZE_LIMITS } from '../../core/size-limits.ts';
import type { AnyResult } from '../../core/studies/kinds.ts';
import { parseAnyResult } from '../../core/studies/stored-result.ts';
import { parseResult } from '../../core/wealth/result/parse.ts';
import type { Result } from '../../core/wealth/result/schema.ts';
import { readJson } from './read.ts';

export async function readResult(path: string): Promise<Result> {
  return parseResult(await readJson(path, SIZE_LIMITS.resultBytes));
}

export async function readAnyResult(path: string): Promise<AnyResult> {
  return parseAnyResult(await readJson(path, SIZE_LIMITS.resultBytes));
}
