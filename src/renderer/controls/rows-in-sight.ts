import { useVirtualizer } from '@tanstack/vue-virtual';
import { computed, type ComputedRef, type Ref } from 'vue';

export interface RowsInSight {
  indices: ComputedRef<number[]>;
  /** In pixels, of the empty rows that stand for the rest. */
  heightAbove: ComputedRef<number>;
  heightBelow: ComputedRef<number>;
}

const SPARE_ROWS = 12;

/** The rows of a long table that need to be drawn. Where they differ in height, `drawsAll` must say so. */
export function useRowsInSight(
  scroller: Readonly<Ref<HTMLElement | null>>,
  count: () => number,
  rowHeight: number,
  drawsAll: () => boolean = () => false,
): RowsInSight {
  const virtualizer = useVirtualizer(
    computed(() => ({
      count: count(),
      getScrollElement: () => scroller.value,
      estimateSize: () => rowHeight,
      overscan: SPARE_ROWS,
    })),
  );
  const indices = computed(() =>
    drawsAll()
      ? [...Array(count()).keys()]
      : virtualizer.value.getVirtualItems().flatMap(({ index }) => (index < count() ? [index] : [])),
  );
  const above = computed(() => indices.value[0] ?? 0);
  return {
    indices,
    heightAbove: computed(() => above.value * rowHeight),
    heightBelow: computed(() => (count() - above.value - indices.value.length) * rowHeight),
  };
}
