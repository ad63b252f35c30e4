import type { FieldPath } from '../../core/input-error.ts';

type Container = Record<string | number, unknown>;

export function valueAt(document: unknown, path: FieldPath): unknown {
  return path.reduce(
    (parent, key) => (parent && Object.hasOwn(parent, key) ? (parent as Container)[key] : undefined),
    document,
  );
}

/** A copy that shares whatever is unchanged. Undefined removes a field, or an entry of a list. */
export function withValue<Document>(document: Document, [key, ...rest]: FieldPath, value: unknown): Document {
  const old = valueAt(document, [key]);
  const child = rest.length > 0 ? withValue(old, rest, value) : value;
  if (child === old) return document;
  if (Array.isArray(document)) {
    return document.toSpliced(key as number, 1, ...(child === undefined ? [] : [child])) as Document;
  }
  const fields = Object.entries({ ...document, [key]: child });
  return Object.fromEntries(fields.filter(([, field]) => field !== undefined)) as Document;
}

export function without<Fields extends object>(fields: Fields, ...keys: (keyof Fields & string)[]): Fields {
  return keys.reduce((rest, key) => withValue(rest, [key], undefined), fields);
}

export function isUnder(path: FieldPath, ancestor: FieldPath): boolean {
  return ancestor.every((key, depth) => path[depth] === key);
}
