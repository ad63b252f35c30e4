import type { Arena } from './arena.ts';
import type { Kernel } from './kernel.ts';
import { BINNED_AT_ONCE, HISTOGRAM_BYTES } from './statistics-layout.ts';

type Precision = 'exact' | 'rough';

/**
 * Short calls of the kernel on this thread, between sweeps. JavaScript would do the same sums, but a short solve is
 * over before it has been compiled.
 */
export class Workbench {
  constructor(
    readonly arena: Arena,
    readonly kernel: Kernel,
  ) {}

  /** Frees what the job allocates. The last sweep's outcomes are left as they are. */
  borrowing<T>(job: () => T): T {
    const { top } = this.arena;
    try {
      return job();
    } finally {
      this.arena.top = top;
    }
  }

  /** Copies lists of equal length into the arena, one after another, and returns their address. */
  writeAll(lists: ArrayLike<number>[]): number {
    const bytes = 8 * (lists[0]?.length ?? 0);
    const address = this.arena.allocate(bytes * lists.length);
    for (let index = 0; index < lists.length; index++)
      this.arena.setDoubles(address + index * bytes, lists[index]);
    return address;
  }

  /**
   * The values below which the given shares (in rising order) of a sample lie. Rough ones usually take one pass, and are
   * closer than the sample's own noise.
   */
  quantiles(sample: Float32Array, levels: readonly number[], precision: Precision = 'exact'): number[] {
    const { arena, kernel } = this;
    const { length } = sample;
    const slack = precision === 'rough' ? Math.sqrt(length) : 0;
    return this.borrowing(() => {
      const [values, found] = [this.addressOf(sample), arena.allocate(8 * levels.length)];
      const wanted = arena.write(levels);
      kernel.findQuantiles(
        values,
        length,
        wanted,
        levels.length,
        slack,
        found,
        arena.allocate(HISTOGRAM_BYTES + 4 * length),
      );
      return arena.list(found, levels.length);
    });
  }

  /** How many values lie in each of some even bins. It holds until the workbench is next used. */
  histogram(sample: Float32Array, low: number, width: number, bins: number): Int32Array {
    const { arena, kernel } = this;
    return this.borrowing(() => {
      const values = this.addressOf(sample);
      const sizes = arena.allocate(4 * (bins + 2));
      kernel.countBins(
        values,
        sample.length,
        low,
        1 / width,
        -1,
        bins,
        sizes,
        arena.allocate(4 * BINNED_AT_ONCE),
      );
      return arena.integers(sizes + 4, bins);
    });
  }

  mean(sample: Float32Array): number {
    return this.batchMeans(sample, 1)[0];
  }

  /** The mean of each of some equal stretches of a sample. */
  batchMeans(sample: Float32Array, batches: number): number[] {
    return this.borrowing(() => {
      const means = this.arena.allocate(8 * batches);
      this.kernel.batchMeans(this.addressOf(sample), batches, sample.length / batches, means);
      return this.arena.list(means, batches);
    });
  }

  /** As `batchMeans`, of the squared distance from a level, of the deficit below it, and of that deficit's square. */
  batchMoments(
    sample: Float32Array,
    batches: number,
    level: number,
  ): Record<'squares' | 'deficits' | 'deficitSquares', number[]> {
    return this.borrowing(() => {
      const means = this.arena.allocate(3 * 8 * batches);
      this.kernel.batchMoments(this.addressOf(sample), batches, sample.length / batches, level, means);
      const row = (index: number): number[] => this.arena.list(means + 8 * index * batches, batches);
      return { squares: row(0), deficits: row(1), deficitSquares: row(2) };
    });
  }

  countAtLeast(sample: Float32Array, least: number): number {
    return this.borrowing(() => this.kernel.countAtLeast(this.addressOf(sample), sample.length, least));
  }

  /** Of a copy in the arena, unless it lies there already, as a sweep's outcomes do. */
  addressOf(sample: Float32Array): number {
    const { arena } = this;
    if (arena.holds(sample)) return sample.byteOffset;
    const address = arena.allocate(sample.byteLength);
    arena.floats(address, sample.length).set(sample);
    return address;
  }
}
