// Builds this system's installers into dist/. Further arguments go to electron-builder.
import { spawnSync } from 'node:child_process';

const options = process.argv.slice(2);

// A .deb must name a home page. electron-builder knows that of a clone from GitHub; any other gets its own README.
const origin = spawnSync('git', ['remote', 'get-url', 'origin'], { encoding: 'utf8' }).stdout ?? '';
const hasHomepage = origin.includes('github.com') || options.some((option) => option.includes('homepage'));
if (process.platform === 'linux' && !hasHomepage) {
  options.push('-c.extraMetadata.homepage=file:///opt/Glidemap/resources/README.md');
}

const builder = ['node_modules/electron-builder/cli.js', '--config', 'build/electron-builder.json'];
const { status } = spawnSync(process.execPath, [...builder, '--publish', 'never', ...options], {
  stdio: 'inherit',
});
process.exitCode = status ?? 1;
