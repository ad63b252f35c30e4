export { countAtLeast, countBins } from './counts';
export { batchMeans, batchMoments } from './moments';
export { findQuantiles } from './quantiles';
export { findBands } from './bands';
