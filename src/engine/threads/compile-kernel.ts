import { KERNEL_BASE64 } from '../../core/simulation/binary.generated.ts';

export function compileKernel(): WebAssembly.Module {
  return new WebAssembly.Module(Buffer.from(KERNEL_BASE64, 'base64'));
}
