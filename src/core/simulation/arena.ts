const PAGE_BYTES = 65536;
/** 1.5 GB, as in scripts/build-kernel.js. The budgets in simulator.ts stay well below it. */
const MOST_PAGES = 24576;
const CACHE_LINE_BYTES = 64;

/** The memory that the kernel's threads share. It is handed out as a stack, and never moves. */
export class Arena {
  readonly memory = new WebAssembly.Memory({ initial: 1, maximum: MOST_PAGES, shared: true });
  /** Setting it to an earlier value frees everything allocated since. */
  top = 0;
  /** Asking the memory for it is slow. */
  private buffer = this.memory.buffer;
  private allDoubles = new Float64Array(this.buffer);
  private readonly buffers = new WeakSet<ArrayBufferLike>([this.buffer]);

  allocate(bytes: number): number {
    const address = this.top;
    this.top += Math.ceil(bytes / CACHE_LINE_BYTES) * CACHE_LINE_BYTES;
    const missing = this.top - this.buffer.byteLength;
    // Growing interrupts every thread, so do it seldom. Untouched pages cost nothing.
    if (missing > 0) {
      this.memory.grow(Math.ceil(missing / PAGE_BYTES) + 512);
      this.buffer = this.memory.buffer;
      this.allDoubles = new Float64Array(this.buffer);
      this.buffers.add(this.buffer);
    }
    return address;
  }

  /** Allocates a copy of some 64-bit floats, and returns its address. */
  write(values: ArrayLike<number>): number {
    const address = this.allocate(8 * values.length);
    this.setDoubles(address, values);
    return address;
  }

  setDoubles(address: number, values: ArrayLike<number>): void {
    this.allDoubles.set(values, address / 8);
  }

  /** A copy of some 64-bit floats. */
  list(address: number, count: number): number[] {
    const values = new Array<number>(count);
    for (let index = 0; index < count; index++) values[index] = this.allDoubles[address / 8 + index];
    return values;
  }

  /** Whether an array is a view of this memory. Growing it gives a new buffer, but earlier views still hold. */
  holds({ buffer }: ArrayBufferView): boolean {
    return this.buffers.has(buffer);
  }

  floats(address: number, count: number): Float32Array {
    return new Float32Array(this.buffer, address, count);
  }

  doubles(address: number, count: number): Float64Array {
    return new Float64Array(this.buffer, address, count);
  }

  integers(address: number, count: number): Int32Array {
    return new Int32Array(this.buffer, address, count);
  }
}
