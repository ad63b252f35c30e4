import { formatGivenAmount } from '../../text/amounts.ts';
import { formatDecimal } from '../../text/format.ts';
import type { ReviewRequest } from './request.ts';

/** Something that was due between the plan's day and the review's, which only the client knows the truth of. */
export interface ReviewQuestion {
  /** What `paid` and `unpaid` call it. */
  name: string;
  text: string;
  /** The answer, or else what was assumed. */
  isPaid: boolean;
  isAnswered: boolean;
  /** What paying it does to the balance, in the review's money. */
  amount: number;
}

/** Within this many years, two ages are the same. */
export const SAME_AGE = 1e-4;

/** An age plus some months. One that is a whole number of months stays so, however often it is moved. */
export function ageAfter(age: number, years: number): number {
  const months = Math.round(12 * (age + years));
  return Number((Math.abs(age + years - months / 12) < SAME_AGE ? months / 12 : age + years).toFixed(6));
}

/** The time between a plan's day and a review's, and what is to be asked and said about it. */
export class TimePassed {
  readonly questions: ReviewQuestion[] = [];
  readonly notes: string[] = [];

  constructor(
    readonly years: number,
    readonly priceGrowth: number,
    private readonly answers: Pick<ReviewRequest, 'paid' | 'unpaid'> & { isRestPaid?: boolean },
    private readonly currency?: string,
  ) {}

  money(amount: number): string {
    return formatGivenAmount(Math.abs(amount), this.currency);
  }

  /** Whether it has happened. `text` follows its name. */
  ask(title: string, text: string, amount: number, isLikely: boolean): boolean {
    const namesakes = this.questions.filter((other) => other.name.replace(/ \(\d+\)$/, '') === title).length;
    const name = namesakes > 0 ? `${title} (${namesakes + 1})` : title;
    const { paid = [], unpaid = [], isRestPaid = false } = this.answers;
    const isAnswered = paid.includes(name) || unpaid.includes(name);
    const isPaid = isAnswered ? paid.includes(name) : isLikely || isRestPaid;
    this.questions.push({ name, text: `${name}: ${text}`, isPaid, isAnswered, amount });
    return isPaid;
  }

  ended(name: string, age: number): void {
    this.notes.push(`${name} ended at ${formatDecimal(age)}, and has left the plan.`);
  }
}
