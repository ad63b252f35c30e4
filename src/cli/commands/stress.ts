import type { Command } from 'commander';

export function addStress(program: Command): void {
  program.command('stress');
}
