import './without-eval.ts';
import '@fontsource-variable/inter';
import './styles/tokens.css';
import './styles/base.css';
import './styles/controls.css';
import './styles/tables.css';
import { createPinia } from 'pinia';
import { createApp } from 'vue';
import { InputError } from '../core/input-error.ts';
import { isCancellation } from '../core/rpc/failure.ts';
import { CHART_ACTIONS } from './charts/chart-actions.ts';
import ChartActions from './export/ChartActions.vue';
import AppShell from './shell/AppShell.vue';
import { useNoticesStore } from './stores/notices.ts';

const app = createApp(AppShell).use(createPinia()).provide(CHART_ACTIONS, ChartActions);
app.config.errorHandler = (error) => {
  if (isCancellation(error)) return;
  useNoticesStore().showError(error);
  // The engine's refusals are plain errors and input errors. Any other kind is a fault of the window's own.
  if (!(error instanceof InputError) && (error as Error).name !== 'Error') console.error(error);
};
app.mount('#app');
