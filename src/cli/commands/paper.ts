import type { Command } from 'commander';

export function addPaper(program: Command): void {
  program.command('paper');
}
