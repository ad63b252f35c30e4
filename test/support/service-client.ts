import { once } from 'node:events';
import { WebSocket } from 'ws';
import { socketChannel } from '../../src/cli/browser/server.ts';
import { remoteFrom } from '../../src/core/rpc/calls.ts';
import { dispatchTo, Link, type Channel } from '../../src/core/rpc/link.ts';
import type { ScenarioInput } from '../../src/core/model/scenario/schema.ts';
import type { ServiceApi, ServiceEvent } from '../../src/engine/service/contract.ts';

/** Solved in a moment. */
export const QUICK_PLAN: ScenarioInput = {
  format: 1,
  name: 'Quick plan',
  years: 4,
  stepsPerYear: 1,
  initialWealth: 100,
  market: {
    model: 'lognormal',
    cashRate: 0.01,
    assets: [{ name: 'Equity', expectedReturn: 0.07, volatility: 0.16 }],
  },
  goal: { frontierPoints: 3 },
  solver: { quality: 'draft', paths: 1024, evaluationPaths: 2048 },
};

/** Still being solved whenever a test interrupts it. */
export const SLOW_PLAN: ScenarioInput = {
  ...QUICK_PLAN,
  name: 'Slow plan',
  years: 60,
  stepsPerYear: 4,
  goal: { frontierPoints: 41 },
  solver: { quality: 'thorough' },
};

/** The service as a window sees it. */
export function clientOn(channel: Channel) {
  const events: ServiceEvent[] = [];
  const link = new Link(channel, dispatchTo({ notify: (event) => void events.push(event) }));
  return { link, events, service: remoteFrom<ServiceApi>((...call) => link.call(...call)) };
}

export async function clientAt(url: string) {
  const socket = new WebSocket(`${url}service`, { origin: new URL(url).origin });
  await once(socket, 'open');
  return clientOn(socketChannel(socket));
}

/** Starts a solve that would take minutes, and returns once it is under way. */
export async function startSlowSolve(service: ReturnType<typeof clientOn>['service'], scenarioId: string) {
  const controller = new AbortController();
  const underWay = Promise.withResolvers();
  const ending = service
    .solve({ scenarioId, input: SLOW_PLAN }, { signal: controller.signal, onProgress: underWay.resolve })
    .then(
      () => new Error('It finished.'),
      (error: Error) => error,
    );
  await Promise.race([underWay.promise, ending.then((error) => Promise.reject(error))]);
  return { ending, cancel: () => controller.abort() };
}
