import { tidy, TIME_FIELDS, yearsOf } from '../../core/model/scenario/ages.ts';
import { describePath, type FieldPath, type Problem } from '../../core/input-error.ts';
import type { ScenarioInput } from '../../core/model/scenario/schema.ts';
import { SIZE_LIMITS } from '../../core/size-limits.ts';
import { capitalised } from '../../core/text/format.ts';
import { valueAt } from './field-path.ts';

const FIELD_NAMES: Record<string, string> = {
  name: 'name',
  notes: 'notes',
  currency: 'currency',
  startAge: 'age now',
  retirementAge: 'retirement age',
  salary: 'salary',
  incomeRate: 'income rate',
  years: 'end of the plan',
  endAge: 'end of the plan',
  stepsPerYear: 'rebalancing',
  initialWealth: 'balance now',
  targetWealth: 'target',
  inflation: 'inflation',
  perYear: 'amount',
  once: 'amount',
  fromYear: 'start',
  toYear: 'end',
  toAge: 'end',
  atYear: 'date',
  atAge: 'date',
  growth: 'growth',
  cashRate: 'cash rate',
  expectedReturn: 'return',
  drift: 'drift',
  volatility: 'volatility',
  fee: 'fee',
  tradingCost: 'trading cost',
  borrowingSpread: 'borrowing spread',
  yearsOfEvidence: 'years of evidence',
  range: 'range',
  around: 'range',
  min: 'minimum',
  max: 'maximum',
  jumps: 'jumps',
  column: 'series',
  history: 'history',
  blockLength: 'block length',
  correlation: 'correlations',
  minTotal: 'minimum total',
  maxTotal: 'maximum total',
  byAge: 'limits by age',
  portfolios: 'model portfolios',
  risks: 'risk',
  goal: 'goal',
  ownStrategy: 'own strategy',
  solver: 'solver',
  income: 'income',
  fromAge: 'start of income',
  guaranteed: 'guaranteed income',
  least: 'floor',
  most: 'ceiling',
  life: 'life expectancy',
  partner: 'partner',
  tax: 'income tax',
  legacyYears: 'legacy',
  impatience: 'impatience',
  annuity: 'annuity',
  ownRule: 'own rule',
  account: 'account',
  accounts: 'accounts',
  balance: 'balance',
  kind: 'kind',
  owner: 'owner',
  survivorShare: 'survivor’s share',
  options: 'ages to claim',
  freeShare: 'draws free of tax',
  freeCashTaken: 'tax-free cash taken',
  requiredDraws: 'required draws',
  mostIn: 'most paid in',
  taxOnReturn: 'tax on returns',
  needs: 'needs',
  legacyTax: 'heirs’ tax',
};

/** Fields that only hold others, and so are not named where one of those is at fault. */
const GROUPS: FieldPath = ['market', 'limits', 'income'];

/** The form shows times as ages, though a scenario that has not been edited yet may hold them in years. */
export function formPath(path: FieldPath, { startAge }: ScenarioInput): FieldPath {
  if (startAge === undefined) return path;
  if (path[0] === 'years') return ['endAge'];
  const [age] = TIME_FIELDS.find(([, year]) => year === path[2]) ?? [];
  return path[0] === 'cashFlows' && age ? path.with(2, age) : path;
}

/** A field as the form calls it, such as "Bonds, volatility". */
export function fieldName(path: FieldPath, input: ScenarioInput): string {
  const named = (key: string | number): string => FIELD_NAMES[key] ?? describePath(path);
  const assetName = (index: string | number): unknown => valueAt(input, ['market', 'assets', index, 'name']);
  const [section, part, index, field] = path;
  if (section === 'cashFlows' && index !== undefined) {
    return `${valueAt(input, [section, part, 'name']) || `Cash flow ${Number(part) + 1}`}, ${named(index === 'fromAge' ? 'fromYear' : index)}`;
  }
  if (part === 'guaranteed' && field !== undefined) {
    const name = valueAt(input, [section, part, index, 'name']) || `Guaranteed income ${Number(index) + 1}`;
    return `${name}, ${named(field === 'fromAge' ? 'fromYear' : field)}`;
  }
  if (part === 'accounts' && field !== undefined) {
    const name = valueAt(input, [section, part, index, 'name']) || `Account ${Number(index) + 1}`;
    return `${name}, ${named(field === 'fromAge' ? 'fromYear' : field)}`;
  }
  if (index === 'jointBands' && field !== undefined) return `Joint band ${Number(field) + 1}`;
  if (index === 'bands' && field !== undefined) return `Tax band ${Number(field) + 1}`;
  if (part === 'assets' && field !== undefined) return `${assetName(index)}, ${named(field)}`;
  if (part === 'correlation' && field !== undefined) return `${assetName(field)} – ${assetName(index)}`;
  return capitalised(named(GROUPS.includes(section) ? (part ?? section) : section));
}

function inAges({ path, message }: Problem, startAge: number, years: number): string {
  const age = (year: number | string): number => tidy(startAge + Number(year));
  if (path[0] === 'years') {
    if (years <= 0) return `must be later than the age now, ${startAge}.`;
    if (years > SIZE_LIMITS.years) return `must be at most ${age(SIZE_LIMITS.years)}.`;
    return message.replace(/try .*\d/, (options) => options.replace(/[\d.]+/g, (year) => String(age(year))));
  }
  if (path[0] === 'income') {
    return message
      .replace(' ("most")', '')
      .replace('give its "atAge".', 'give the age at which it is bought. Or clear its quote.')
      .replace('under this law ', '')
      .replace('Raise the modal age.', 'Check that age, or type a later one to live to.');
  }
  if (path[2] === 'cushion')
    return message.replace(
      'the measure "miss" or "shortfall"',
      'the chance of missing the target as the risk',
    );
  if (path[1] === 'around') return message.replace('is "own", but', 'lies round your own strategy, but');
  if (path[0] !== 'cashFlows') return message;
  return message
    .replace(/year 0 to \S+ \((age [^)]*)\)/, '$1')
    .replace(/year (-?[\d.]*\d)/g, (_, year: string) => `age ${age(year)}`);
}

/** A message written for the file format, in the form's own terms: per cent, and ages. */
export function problemText(problem: Problem, input: ScenarioInput): string {
  const { startAge } = input;
  const message = startAge === undefined ? problem.message : inAges(problem, startAge, yearsOf(input));
  return capitalised(message.replace(/ For \S+%, write \S+$/, ''));
}

/** The form keeps an asset's limits with the total's, though the format keeps them with the asset. */
export function isAboutLimits({ path }: Problem): boolean {
  return path[0] === 'limits' || (path[1] === 'assets' && (path[3] === 'min' || path[3] === 'max'));
}
