/** Where in a document a problem lies, such as ['market', 'assets', 0, 'volatility']. */
export type FieldPath = (string | number)[];

export interface Problem {
  path: FieldPath;
  message: string;
}

const LONGEST = { key: 80, message: 2000 };
const MOST_PROBLEMS_SHOWN = 20;

/** Characters that move the cursor, recolour a terminal or reverse the text after them. A line break is not one. */
export const CONTROL_CHARACTERS = /[^\P{Cc}\n]|[\p{Bidi_Control}\u2028\u2029]/gu;

function clipped(text: string, longest: number): string {
  return (text.length > longest ? `${text.slice(0, longest)}…` : text).replace(CONTROL_CHARACTERS, ' ');
}

export function describePath(path: FieldPath): string {
  const part = (key: string | number, index: number): string =>
    typeof key === 'number' ? `[${key}]` : `${index > 0 ? '.' : ''}${clipped(key, LONGEST.key)}`;
  return path.map(part).join('');
}

export function describeProblem({ path, message }: Problem): string {
  const text = clipped(message, LONGEST.message);
  return path.length > 0 ? `${describePath(path)}: ${text}` : text;
}

/** Something the user can mend. It is shown without a stack trace, and the command line exits 2. */
export class InputError extends Error {
  override readonly name = 'InputError';
  readonly problems: Problem[];

  constructor(cause: string | Problem[]) {
    const problems = typeof cause === 'string' ? [{ path: [], message: cause }] : cause;
    const lines = problems.slice(0, MOST_PROBLEMS_SHOWN).map(describeProblem);
    if (problems.length > lines.length) lines.push('There are more problems after these.');
    super(lines.join('\n'));
    this.problems = problems;
  }
}
