import type { Command } from 'commander';

export function addApp(program: Command): void {
  program.command('app');
}
