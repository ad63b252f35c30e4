import { spawn } from 'node:child_process';

const OPENERS: Partial<Record<NodeJS.Platform, string[]>> = {
  darwin: ['open'],
  win32: ['rundll32', 'url.dll,FileProtocolHandler'],
};

/** In the program that BROWSER names, or the default browser. The address is printed too, so failing is harmless. */
export function openAddress(url: string): void {
  const chosen = process.env.BROWSER;
  if (chosen === 'none') return;
  const [command, ...options] = chosen ? [chosen] : (OPENERS[process.platform] ?? ['xdg-open']);
  spawn(command, [...options, url], { stdio: 'ignore', detached: true })
    .on('error', () => {})
    .unref();
}
