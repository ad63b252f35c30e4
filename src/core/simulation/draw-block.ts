import type { Plan } from '../model/plan/plan.ts';
import { fillSeedWords, nextUniform } from '../statistics/random.ts';
import type { Kernel } from './kernel.ts';
import { BLOCK_PATHS, ROW_BYTES } from './layout.ts';
import type { BlockSampler } from '../model/market/sampler.ts';

/** Each asset's nominal simple return in one step, the same on every path. */
export interface Crash {
  step: number;
  returns: number[];
}

/** Room for the generators' state and for the law of 20 assets. */
export const SAMPLER_BYTES = 2048;

export interface BlockOrder {
  plan: Plan;
  /** Whole numbers that name the block: the seed, the stream and the block's number. */
  keys: number[];
  crash?: Crash;
  /** Where the block goes. */
  address: number;
  /** SAMPLER_BYTES of working space. */
  scratch: number;
}

function samplerFor(kernel: Kernel, buffer: ArrayBufferLike, order: BlockOrder): BlockSampler {
  const { address, scratch } = order;
  const { steps, assets } = order.plan;
  const state = new Int32Array(buffer, scratch, 20);
  fillSeedWords(state, order.keys);
  const scalarState = state.slice(16);
  const law = scratch + 128;
  return {
    steps,
    paths: BLOCK_PATHS,
    values: new Float32Array(buffer, address, steps * assets * BLOCK_PATHS),
    indexOf: (step, asset, path) => (step * assets + asset) * BLOCK_PATHS + path,
    uniform: () => nextUniform(scalarState),
    drawNormals(means, factor) {
      const lines = new Float32Array(buffer, law, assets * (assets + 1));
      for (let i = 0; i < assets; i++) {
        lines[i * (assets + 1)] = means[i];
        lines.set(factor[i], i * (assets + 1) + 1);
      }
      kernel.drawNormals(address, steps, assets, law, scratch);
    },
    exponentiate: () => kernel.exponentiate(address, address + steps * assets * ROW_BYTES),
  };
}

/** Draws a block of real returns after fees, less their means. */
export function drawBlock(kernel: Kernel, buffer: ArrayBufferLike, order: BlockOrder): void {
  const { plan, crash, address } = order;
  const block = samplerFor(kernel, buffer, order);
  plan.market.sample(block);
  for (let asset = 0; asset < plan.assets; asset++) {
    if (crash) {
      const first = block.indexOf(crash.step, asset, 0);
      block.values.fill(1 + crash.returns[asset], first, first + BLOCK_PATHS);
    }
    kernel.centre(
      address + asset * ROW_BYTES,
      plan.steps,
      plan.assets,
      plan.market.meanGrowth[asset],
      plan.drag[asset],
    );
  }
}
