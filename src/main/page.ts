import { protocol, session } from 'electron';
import { builtFile } from '../engine/built-files.ts';
import { listPageFiles } from '../engine/page-files.ts';

const SCHEME = 'glidemap';
const HOST = 'app';
export const PAGE_URL = `${SCHEME}://${HOST}/`;

/** For copying a chart and pasting a history. */
const PERMISSIONS = ['clipboard-sanitized-write', 'clipboard-read'];

/** Node gives every custom scheme the origin "null", so origins cannot be compared. */
export function isOurs(address: string | undefined): boolean {
  const url = URL.parse(address ?? '');
  return url?.protocol === `${SCHEME}:` && url.host === HOST;
}

/** Once, before the application is ready. */
export function registerScheme(): void {
  protocol.registerSchemesAsPrivileged([
    { scheme: SCHEME, privileges: { standard: true, secure: true, supportFetchAPI: true, codeCache: true } },
  ]);
}

export async function servePage(): Promise<void> {
  const files = await listPageFiles(builtFile('renderer'));
  protocol.handle(SCHEME, async ({ url }) => {
    const file = isOurs(url) ? await files(new URL(url).pathname.slice(1)) : undefined;
    return file ? new Response(file.body, { headers: file.headers }) : new Response(null, { status: 404 });
  });
}

/** Electron grants every permission unless it is told otherwise. */
export function restrictSession(): void {
  const { defaultSession } = session;
  const allowed = (permission: string, url?: string): boolean =>
    PERMISSIONS.includes(permission) && isOurs(url);
  defaultSession.setPermissionCheckHandler((_contents, permission, origin) => allowed(permission, origin));
  defaultSession.setPermissionRequestHandler((_contents, permission, answer, { requestingUrl }) =>
    answer(allowed(permission, requestingUrl)),
  );
  // The spelling checker would download its dictionaries.
  defaultSession.setSpellCheckerLanguages([]);
  defaultSession.setSpellCheckerEnabled(false);
}
