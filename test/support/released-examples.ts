import { existsSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

/** An example as it was first released: in years, and under its measure of then. The paper's have not changed. */
export function releasedExample(name: string) {
  // By way of the root, which is also two folders above the bundled benchmark.
  const [released, current] = ['../../test/support/released-examples', '../../examples'].map((folder) =>
    fileURLToPath(new URL(`${folder}/${name}.json`, import.meta.url)),
  );
  return JSON.parse(readFileSync(existsSync(released) ? released : current, 'utf8'));
}
