export { backwardTrading } from './backward';
export { forwardTrading, forwardTradingTaped } from './forward';
