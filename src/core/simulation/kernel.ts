import { KERNEL_BASE64 } from './binary.generated.ts';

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
}

export function compileKernel(): WebAssembly.Module {
  const letters = atob(KERNEL_BASE64);
  const bytes = new Uint8Array(letters.length);
  for (let at = 0; at < bytes.length; at++) bytes[at] = letters.charCodeAt(at);
  return new WebAssembly.Module(bytes);
}

export function startKernel(module: WebAssembly.Module, memory: WebAssembly.Memory): Kernel {
  return new WebAssembly.Instance(module, { env: { memory } }).exports as unknown as Kernel;
}
