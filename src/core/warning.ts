// What a reader must know before trusting a result's figures. A result holds each warning twice: as a sentence in
// `warnings`, and as data in `warningDetails`.
import * as z from 'zod';

export const warningSchema = z.object({
  /** Names the kind of warning, such as `outlives-plan`. It stays the same when the text is reworded. */
  code: z.string(),
  text: z.string(),
  /** The points of the frontier that it concerns, counted from 0. Absent where it concerns them all. */
  points: z.array(z.number()).optional(),
  /** The index of the risk measure that it concerns. Absent where it concerns them all. */
  risk: z.number().optional(),
});

export type Warning = z.output<typeof warningSchema>;

export interface WarningFields {
  warnings: string[];
  /** The same warnings, in the same order. A stored result may lack it. */
  warningDetails?: Warning[];
}

export function warningFields(warnings: Warning[]): Required<WarningFields> {
  return { warnings: warnings.map(({ text }) => text), warningDetails: warnings };
}

/** A result's warnings as data. A sentence that was stored without its data is taken to concern every point. */
export function warningsOf({ warnings, warningDetails = [] }: WarningFields): Warning[] {
  return warnings.map((text) => warningDetails.find((one) => one.text === text) ?? { code: 'other', text });
}

export function concernsPoint(warning: Warning, point: number, risk = 0): boolean {
  return (warning.points?.includes(point) ?? true) && (warning.risk ?? risk) === risk;
}
