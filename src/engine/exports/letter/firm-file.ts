import { dirname, resolve } from 'node:path';
import { InputError } from '../../../core/input-error.ts';
import { FIRM_LIMITS, parseFirm, type Firm } from '../../../core/model/fields/firm.ts';
import { readBytes, readJson } from '../../files/read.ts';
import { drawLogo, isLogoUrl, logoUrlOf } from './logo.ts';

/** With its logo read and checked. Throws an InputError. */
export async function readFirm(path: string): Promise<Firm> {
  const firm = parseFirm(await readJson(path));
  if (!firm.logo) return firm;
  const file = isLogoUrl(firm.logo)
    ? undefined
    : await readBytes(resolve(dirname(path), firm.logo), FIRM_LIMITS.logoBytes).catch((error: unknown) => {
        throw error instanceof InputError
          ? new InputError([{ path: ['logo'], message: error.message }])
          : error;
      });
  const logo = file ? logoUrlOf(file) : firm.logo;
  await drawLogo(logo);
  return { ...firm, logo };
}
