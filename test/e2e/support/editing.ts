import type { Locator, Page } from '@playwright/test';
import type { ScenarioInput } from '../../../src/core/model/scenario/schema.ts';
import { expect, plan } from './fixtures.ts';

/** Two assets over ten yearly steps: it solves in a moment. */
export function smallPlan(changes: Partial<ScenarioInput> = {}): ScenarioInput {
  return plan('late-career', {
    name: 'Small plan',
    years: 10,
    stepsPerYear: 1,
    cashFlows: [{ name: 'Contributions', perYear: 15000 }],
    risks: [{ measure: 'variance' }],
    goal: { frontierPoints: 3 },
    ...changes,
  });
}

export const field = (within: Page | Locator, label: string) => within.getByLabel(label, { exact: true });
export const button = (within: Page | Locator, name: string) =>
  within.getByRole('button', { name, exact: true });
export const resultState = (page: Page) => page.getByRole('status', { name: 'State of the result' });
export const verdict = (page: Page) => page.locator('[data-verdict]');
export const notices = (page: Page) => page.getByRole('region', { name: 'Notices' });

export async function enter(within: Page | Locator, values: Record<string, string>) {
  for (const [label, text] of Object.entries(values)) {
    await field(within, label).fill(text);
    await field(within, label).blur();
  }
}

export async function chooseFromMenu(page: Page, menu: string | RegExp, item: string | RegExp) {
  await page.getByRole('button', { name: menu }).click();
  await page.getByRole('menuitem', { name: item }).click();
}

/** Unfolds these sections of the form. */
export async function unfold(page: Page, ...titles: string[]) {
  const form = page.getByRole('form', { name: 'Plan' });
  for (const title of titles)
    await form.getByRole('button', { name: new RegExp(`^${title}`), expanded: false }).click();
}

export const flow = (page: Page, name: string) => page.getByRole('group', { name, exact: true });

export async function paste(page: Page, label: string, text: string) {
  await field(page, label).focus();
  await page.evaluate((copied) => navigator.clipboard.writeText(copied), text);
  await page.keyboard.press('ControlOrMeta+V');
}

export async function expectFreshDraft(page: Page) {
  await expect(resultState(page)).toHaveText(/^Draft/);
}

/** Every control of the form, by name, with what it holds. */
export function formContents(page: Page) {
  return page.getByRole('form', { name: 'Plan' }).ariaSnapshot();
}
