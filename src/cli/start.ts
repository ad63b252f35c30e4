async function start(): Promise<void> {
  if (process.argv[2] === 'solve') (await import('./early-helpers.ts')).startHelperEarly();
  await import('./program.ts');
}

void start();
