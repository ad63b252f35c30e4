<script setup lang="ts">
import { computed } from 'vue';
import {
  FIELD_WORDS,
  MEMBER_FIELDS,
  type MemberField,
  type MemberOptions,
  type MemberPreview,
} from '../../core/import/members/reading.ts';
import { capitalised } from '../../core/text/format.ts';
import SelectField from '../controls/SelectField.vue';

const UNUSED = '';
const USES = [
  { value: UNUSED, label: 'Not kept' },
  ...MEMBER_FIELDS.map((value) => ({ value, label: capitalised(FIELD_WORDS[value]) })),
];
const AGES: MemberField[] = ['age', 'birthDate'];

const { preview } = defineProps<{ preview: MemberPreview }>();
const emit = defineEmits<{ choose: [columns: MemberOptions['columns']] }>();

const columns = computed(() =>
  preview.headings.map((heading, index) => ({
    heading,
    number: index + 1,
    examples: preview.examples[index].filter(Boolean).join(' · '),
    use: MEMBER_FIELDS.find((field) => preview.numbers[field]?.includes(index + 1)) ?? UNUSED,
  })),
);

/** One choice settles them all as they stand, so that no other column changes its use by a new guess. */
function choose(number: number, use: string): void {
  const numbersFor = (field: MemberField): number[] => {
    const others = (preview.numbers[field] ?? []).filter((other) => other !== number);
    if (field === use) return field === 'rate' ? [...others, number] : [number];
    return AGES.includes(field) && AGES.some((age) => age === use) ? [] : others;
  };
  emit('choose', Object.fromEntries(MEMBER_FIELDS.map((field) => [field, numbersFor(field)])));
}
</script>

<template>
  <table class="data-table" aria-label="Columns of the file">
    <thead>
      <tr>
        <th scope="col" class="heading">Column</th>
        <th scope="col" class="text">First rows</th>
        <th scope="col" class="text use">Read as</th>
      </tr>
    </thead>
    <tbody>
      <tr
        v-for="{ heading, number, examples, use } in columns"
        :key="number"
        :class="{ muted: use === UNUSED }"
      >
        <th scope="row" class="truncate" :title="heading">{{ heading }}</th>
        <td class="text truncate muted">{{ examples }}</td>
        <td>
          <SelectField
            :model-value="use"
            :options="USES"
            :aria-label="`Read ${heading} as`"
            @update:model-value="choose(number, $event)"
          />
        </td>
      </tr>
    </tbody>
  </table>
</template>

<style scoped>
table {
  table-layout: fixed;
}

.data-table tbody :is(th, td) {
  padding-block: 3px;
}

.data-table thead th {
  position: static;
}

.heading {
  width: 30%;
}

.use {
  width: 176px;
}

td :deep(.select-field) {
  width: 100%;
}
</style>
