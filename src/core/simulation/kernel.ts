/** The functions in assembly/, where they are described. Arrays are byte addresses in the shared memory. */
export interface Kernel {
  forward(table: number, returns: number, wealth: number, stride: number, totals: number): void;
  forwardTaped(table: number, returns: number, tape: number, totals: number): void;
  backward(
    table: number,
    returns: number,
    tape: number,
    slope: number,
    curvature: number,
    sums: number,
    totals: number,
  ): void;
  forwardTrading(...args: [...Parameters<Kernel['forward']>, held: number]): void;
  forwardTradingTaped(...args: [...Parameters<Kernel['forwardTaped']>, held: number]): void;
  backwardTrading(...args: [...Parameters<Kernel['backward']>, held: number]): void;
  tallyRuin(counts: number, steps: number, tally: number): void;
  copyRow(to: number, from: number): void;
  copyRows(to: number, stride: number, tape: number, steps: number, count: number): void;
  accumulate(into: number, from: number, bytes: number): void;
  sumAndDifference(first: number, second: number, bytes: number): void;
  drawNormals(block: number, steps: number, assets: number, law: number, state: number): void;
  exponentiate(from: number, to: number): void;
  centre(firstRow: number, steps: number, assets: number, mean: number, scale: number): void;
  writeSteps(
    table: number,
    nodes: number,
    wealth: number,
    weights: number,
    marginalValues: number,
    onlyMixes: number,
    flows: number,
    meanExcess: number,
    cashReturn: number,
  ): void;
  expandKnots(
    blend: number,
    steps: number,
    atKnots: number,
    perKnot: number,
    atSteps: number,
    perStep: number,
  ): void;
  gatherKnots(...args: Parameters<Kernel['expandKnots']>): void;
  readCurve(job: number, choices: number, floor: number, growth: number): void;
  roundNodes(job: number, kept: number, count: number, limits: number, nodes: number): void;
  thin(job: number, kept: number, count: number): number;
  landLastStep(job: number): void;
  carryMarginalValues(job: number): void;
  findQuantiles(
    values: number,
    count: number,
    levels: number,
    wanted: number,
    slack: number,
    found: number,
    work: number,
  ): void;
  countBins(
    values: number,
    count: number,
    low: number,
    perUnit: number,
    least: number,
    most: number,
    sizes: number,
    bins: number,
  ): void;
  batchMeans(values: number, batches: number, size: number, means: number): void;
  batchMoments(values: number, batches: number, size: number, level: number, means: number): void;
  countAtLeast(values: number, count: number, least: number): number;
}

export function startKernel(module: WebAssembly.Module, memory: WebAssembly.Memory): Kernel {
  return new WebAssembly.Instance(module, { env: { memory } }).exports as unknown as Kernel;
}
