// Finds and works the page's controls as a person does.
import { expect } from 'vitest';

export const button = (page, name) => page.getByRole('button', { name, exact: true });
export const cell = (page, key, device, text = '') =>
  page.getByRole('button', { name: `${key} on ${device}: ${text}` });
export const valueField = (page) => page.getByRole('textbox', { name: 'Value' });
export const timeline = (page) => page.getByRole('complementary', { name: 'Timeline' });

export async function submit(page, label) {
  await button(page.getByRole('dialog'), label).click();
  await page.getByRole('dialog').waitFor({ state: 'detached' });
}

export async function edit(page, key, device, text) {
  await cell(page, key, device).click();
  await valueField(page).fill(text);
  await submit(page, 'Save');
}

/** `expect.poll` that allows for a busy machine. */
export const eventually = (read) => expect.poll(read, { timeout: 20_000 });
