import { computed, inject, type ComputedRef, type InjectionKey } from 'vue';

/** What ties a control to the label, hint and problem of the FormField around it. */
export interface FieldAttributes {
  id?: string;
  'aria-describedby'?: string;
  'aria-invalid'?: boolean;
}

export const FIELD_ATTRIBUTES: InjectionKey<ComputedRef<FieldAttributes>> = Symbol('field attributes');

export function useFieldAttributes(): ComputedRef<FieldAttributes> {
  return inject(FIELD_ATTRIBUTES, () => computed(() => ({})), true);
}
