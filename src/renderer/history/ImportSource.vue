<script setup lang="ts">
import { SAMPLE_NAME, sampleHistoryText } from '../../core/import/history/sample.ts';
import AppButton from '../controls/AppButton.vue';
import { useImportStore } from './import-store.ts';
import TableSource from './TableSource.vue';

const importer = useImportStore();
</script>

<template>
  <TableSource what="History" rows="dates" @open="importer.open">
    <div class="row">
      <span class="hint spacer">No data at hand? The sample is made up, and only shows how this works.</span>
      <AppButton @click="importer.open({ name: SAMPLE_NAME, source: sampleHistoryText() })">
        Try a synthetic sample
      </AppButton>
    </div>
  </TableSource>
</template>
