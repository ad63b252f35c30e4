/** Where in a document a problem lies, such as ['market', 'assets', 0, 'volatility']. */
export type FieldPath = (string | number)[];

export interface Problem {
  path: FieldPath;
  message: string;
}

export function describePath(path: FieldPath): string {
  return path.map((key, i) => (typeof key === 'number' ? `[${key}]` : i > 0 ? `.${key}` : key)).join('');
}

export function describeProblem({ path, message }: Problem): string {
  return path.length > 0 ? `${describePath(path)}: ${message}` : message;
}

/** Something the user can mend. It is shown without a stack trace, and the command line exits 2. */
export class InputError extends Error {
  override readonly name = 'InputError';
  readonly problems: Problem[];

  constructor(cause: string | Problem[]) {
    const problems = typeof cause === 'string' ? [{ path: [], message: cause }] : cause;
    super(problems.map(describeProblem).join('\n'));
    this.problems = problems;
  }
}
