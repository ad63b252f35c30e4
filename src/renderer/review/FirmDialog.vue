<script setup lang="ts">
import { reactive, shallowRef } from 'vue';
import { FIRM_LIMITS, parseFirm, type Firm } from '../../core/model/fields/firm.ts';
import { PALETTES } from '../../core/presentation/charts/palette.ts';
import { toFailure } from '../../core/rpc/failure.ts';
import AppButton from '../controls/AppButton.vue';
import AppDialog from '../controls/AppDialog.vue';
import FormField from '../controls/FormField.vue';
import TextField from '../controls/TextField.vue';
import { useProjectStore } from '../stores/project.ts';
import { pickFile } from '../transport/files.ts';
import { service } from '../transport/service.ts';
import { useReviewDialogsStore } from './dialogs-store.ts';

const dialogs = useReviewDialogsStore();
const project = useProjectStore();
const {
  name = '',
  logo,
  colour = PALETTES.print.strategies.dynamic,
  disclosure = '',
} = project.setting<Firm>('firm') ?? {};
const firm = reactive({ name, logo, colour, disclosure });
const failure = shallowRef<string>();

async function attempt(work: () => Promise<void>): Promise<void> {
  failure.value = undefined;
  await work().catch((error: unknown) => (failure.value = toFailure(error).message));
}

const chooseLogo = (): Promise<void> =>
  attempt(async () => {
    const file = await pickFile({ name: 'Images', extensions: ['png', 'jpg', 'jpeg'] });
    // One byte past the limit is enough to have it refused.
    if (file) firm.logo = await service.readLogo({ bytes: file.bytes.slice(0, FIRM_LIMITS.logoBytes + 1) });
  });

const save = (): Promise<void> =>
  attempt(async () => {
    await project.storeSetting('firm', parseFirm({ ...firm }));
    dialogs.showsFirm = false;
  });
</script>

<template>
  <AppDialog
    v-model:open="dialogs.showsFirm"
    title="The firm’s details"
    description="They go on every client’s letter from this project."
    :width="520"
  >
    <form id="firm-form" class="stack" @submit.prevent="save">
      <div class="name-and-colour">
        <FormField label="Name">
          <TextField v-model="firm.name" :maxlength="FIRM_LIMITS.name" />
        </FormField>
        <FormField label="Colour">
          <TextField v-model="firm.colour" type="color" class="colour" />
        </FormField>
      </div>
      <div class="row">
        <img v-if="firm.logo" :src="firm.logo" alt="The firm’s logo" />
        <AppButton @click="chooseLogo">{{ firm.logo ? 'Change the logo…' : 'Choose a logo…' }}</AppButton>
        <AppButton v-if="firm.logo" @click="firm.logo = undefined">Remove</AppButton>
        <span v-else class="hint">PNG or JPEG, up to 1 MB</span>
      </div>
      <FormField label="Disclosure" hint="The small print at the end of the letter">
        <TextField v-model="firm.disclosure" multiline rows="4" :maxlength="FIRM_LIMITS.disclosure" />
      </FormField>
      <p v-if="failure" class="callout danger" role="alert">{{ failure }}</p>
    </form>
    <template #footer>
      <span class="spacer" />
      <AppButton @click="dialogs.showsFirm = false">Cancel</AppButton>
      <AppButton variant="primary" type="submit" form="firm-form" :disabled="project.readOnly"
        >Save</AppButton
      >
    </template>
  </AppDialog>
</template>

<style scoped>
.name-and-colour {
  display: grid;
  grid-template-columns: 1fr 64px;
  gap: var(--space-3);
}

.colour {
  padding: 2px;
}

img {
  max-width: 170px;
  max-height: 44px;
  background: #fff;
}
</style>
