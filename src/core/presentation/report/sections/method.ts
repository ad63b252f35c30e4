import { chosenPolicy } from '../../../studies/choice/choice.ts';
import { meanOfPolicy } from '../../charts/risk-axes.ts';
import { formatValue } from '../../../text/table.ts';
import { moneyFormatOf } from '../../charts/units.ts';
import { selectedPoint } from '../../../wealth/result/select.ts';
import { accuracyOf } from '../../advice/accuracy.ts';
import { formatNumber } from '../../../text/format.ts';
import { factsBlock, type Section } from '../document.ts';
import { runTable } from '../run-table.ts';
import type { Subject } from '../subject.ts';

const INDUCTION =
  'For the glide map, Glidemap works backwards from the end of the plan, and finds what is best to hold at every balance and time (backward induction).';
const ADJOINT =
  'the adjoint search, which adjusts the shares over many simulated futures until no change gives more expected wealth for the risk. ' +
  'It follows R. A. E. Mäkinen and J. Toivanen, SIAM Journal on Financial Mathematics 15(2), 2024.';

function methodInWords({ result, selection }: Subject): string {
  if (selectedPoint(result, selection).method !== 'induction')
    return `Every optimised strategy is found by ${ADJOINT}`;
  return result.scenario.portfolios
    ? `${INDUCTION} The best glide path and fixed mix choose among the same model portfolios.`
    : `${INDUCTION} The best glide path and fixed mix are found by ${ADJOINT}`;
}

const LIMITS = [
  'The figures hold only as far as the assumptions do. They are not a forecast or a guarantee, and real markets can be worse than any that was simulated.',
  'Inflation and the return on cash are taken as constant, and the cash flows as certain.',
  'Where the money runs out, withdrawals go on as a debt, which the appendices count as negative wealth.',
];

function limitsOf({ result: { scenario }, selection }: Subject): string[] {
  const isConsistent = scenario.risks[selection.risk].measure === 'utility';
  const hasCosts = scenario.market.assets.some(({ tradingCost }) => tradingCost);
  return [
    `The policy is optimal as seen from today, and assumes that it is followed to the end.${isConsistent ? '' : ' Planning again later, with the same attitude to risk, can give a different policy.'}`,
    `Taxes and mortality are not modelled.${hasCosts ? '' : ' Nor are trading costs.'}`,
    ...LIMITS,
  ];
}

function samplingError({ result, selection }: Subject): string {
  const { value, standardError } = meanOfPolicy(chosenPolicy(result, selection));
  const money = (amount: number): string => formatValue(amount, moneyFormatOf(result));
  return (
    `The outcomes come from ${formatNumber(result.paths.evaluation, 0)} fresh simulated futures that the optimiser never saw. ` +
    `A number after ± is one standard error: expected final wealth is ${money(value)} ± ${money(standardError)}, and ` +
    'an endless simulation would come within twice that error about 19 times in 20. ' +
    'This measures the simulation alone. The uncertainty of the assumptions is far larger.'
  );
}

/** Every report ends with this. */
export function methodSection(subject: Subject): Section {
  const { result, selection } = subject;
  const { sentences } = accuracyOf(result, chosenPolicy(result, selection));
  return {
    title: 'Method and limits',
    isAppendix: true,
    blocks: [
      { kind: 'paragraph', text: methodInWords(subject) },
      { kind: 'paragraph', title: 'How near the best', text: sentences.join(' ') },
      { kind: 'paragraph', title: 'Sampling error', text: samplingError(subject) },
      factsBlock(runTable(subject)),
      { kind: 'list', title: 'Limits', items: limitsOf(subject) },
    ],
  };
}
