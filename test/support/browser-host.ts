import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join, resolve } from 'node:path';

export const ROOT = resolve(import.meta.dirname, '../..');
export const CLI = join(ROOT, 'out/cli/glidemap.js');

/** The built `glidemap app --browser`, with `home` in place of the user's own folder. */
export async function startBrowserHost(
  home: string,
  project?: string,
  launcher = [process.execPath],
  cli = CLI,
) {
  const [command, ...options] = [...launcher, cli, 'app', '--browser', ...(project ? [project] : [])];
  const child = spawn(command, options, { env: { ...process.env, BROWSER: 'none', GLIDEMAP_HOME: home } });
  const exited = once(child, 'exit');
  let output = '';
  child.stderr.on('data', (text) => (output += text));
  const url = await new Promise<string>((found, reject) => {
    child.stdout.once('data', (text) => found(/http:\S+/.exec(text)![0]));
    child.on('close', () => reject(new Error(`The application did not start: ${output}`)));
  });
  return {
    url,
    pid: child.pid!,
    output: () => output,
    /** Returns the exit status. */
    async stop(signal: NodeJS.Signals = 'SIGTERM') {
      child.kill(signal);
      return (await exited)[0];
    },
  };
}
