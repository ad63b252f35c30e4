import { test } from 'vitest';
import { sharedSolver } from './support/solving.ts';
import { clientPlan } from './core/presentation/made-up.ts';
const solver = sharedSolver();
test.each([undefined, {riskAversion: 3e6}, {riskAversion:null}])('x %j', async (p) => {
 const q = newPlan();
 const s = parseScenario({...q, startAge:58, initialWealth:400000, solver:{quality:'draft'}, cashFlows: q.cashFlows.map(f=>({...f, perYear: {Contributions:12000,Spending:-30000,'State pension':11500}[f.name]}))});
 await solver.solve(s, {preview: p && {risk:0,strategy:'dynamic',positions:[0,.1,.2],...p,onResult(){}}});
});
