/** An address that can be indexed like an array. It has no length, and nothing is checked. */
@unmanaged
export class Span<T> {
  [key: number]: T;

  @inline
  @operator('[]')
  private read(index: i32): T {
    return load<T>(changetype<usize>(this) + ((<usize>index) << alignof<T>()));
  }

  @inline
  @operator('[]=')
  private write(index: i32, value: T): void {
    store<T>(changetype<usize>(this) + ((<usize>index) << alignof<T>()), value);
  }

  /** The address of an item. */
  @inline
  at(index: i32): usize {
    return changetype<usize>(this) + ((<usize>index) << alignof<T>());
  }

  /** The items from `index` on. */
  @inline
  from(index: i32): Span<T> {
    return changetype<Span<T>>(this.at(index));
  }
}

export function spanAt<T>(address: usize): Span<T> {
  return changetype<Span<T>>(address);
}

/** The list whose address is a field of a record. */
export function listOf(record: Span<f64>, field: i32): Span<f64> {
  return spanAt<f64>(<usize>record[field]);
}
