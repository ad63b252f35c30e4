import { spawnSync } from 'node:child_process';
import { VERSION } from '../core/version.ts';
import { builtFile } from '../engine/built-files.ts';
import { childChannel, forkWorker } from '../engine/processes/child-process.ts';
import { selfTest } from '../engine/self-test/self-test.ts';
import { electronBinary, electronEnvironment, hasDisplay } from './desktop.ts';
import { print } from './terminal.ts';

/** In Node, and again in Electron where that can run. */
export async function runSelfTest(): Promise<void> {
  print(`Glidemap ${VERSION} in Node.js`);
  let sound = await selfTest(() => childChannel(forkWorker()), print);
  const binary = electronBinary();
  if (binary === undefined || !hasDisplay()) {
    print(
      `Electron was not tried: ${binary ? 'there is no display' : 'it is not installed or not downloaded'}.`,
    );
  } else {
    const options = { stdio: 'inherit', env: electronEnvironment() } as const;
    if (spawnSync(binary, [builtFile('..'), '--self-test'], options).status !== 0) {
      print('Electron did not pass. "glidemap app --browser" does without it.');
      sound = false;
    }
  }
  if (!sound) process.exitCode = 1;
}
