import type { Locator, Page } from '@playwright/test';

export const region = (page: Page, name: string) => page.getByRole('region', { name, exact: true });
export const slider = (page: Page) => page.getByRole('slider', { name: 'Point on the frontier' });
export const openTab = (page: Page, name: string) => page.getByRole('tab', { name, exact: true }).click();

/** The first number in a cell, without its error. */
export const numberIn = (text: string) => parseFloat(text.replaceAll(',', '').replace('−', '-'));

/** The cells of each row with that label. */
export async function cellsOf(panel: Locator, label: string) {
  const rows = panel
    .getByRole('row')
    .filter({ has: panel.page().getByRole('rowheader', { name: label, exact: true }) });
  await rows.first().waitFor();
  return Promise.all((await rows.all()).map((row) => row.getByRole('cell').allInnerTexts()));
}

export async function figuresOf(panel: Locator, label: string) {
  return (await cellsOf(panel, label)).map((cells) => cells.map(numberIn));
}

/** Moves the pointer to a place on a panel's chart, given as shares of its width and height. */
export async function pointAt(panel: Locator, across: number, down: number) {
  const chart = panel.getByRole('img');
  const { width, height } = (await chart.boundingBox())!;
  await chart.hover({ position: { x: across * width, y: down * height } });
}
