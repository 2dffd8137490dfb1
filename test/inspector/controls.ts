// Finds and works the page's controls as a person does.
import { readFileSync } from 'node:fs';
import { expect } from 'vitest';

export const button = (page, name) => page.getByRole('button', { name, exact: true });
export const cell = (page, key, device, text = '') =>
  page.getByRole('button', { name: `${key} on ${device}: ${text}` });
export const valueField = (page) => page.getByRole('textbox', { name: 'Value' });
export const timeline = (page) => page.getByRole('complementary', { name: 'Timeline' });

export async function submit(page, label) {
  await button(page.getByRole('dialog').last(), label).click();
  await page.getByRole('dialog').waitFor({ state: 'detached' });
}

export async function edit(page, key, device, text) {
  await cell(page, key, device).click();
  await valueField(page).fill(text);
  await submit(page, 'Save');
}

/** `expect.poll` that allows for a busy machine. */
export const eventually = (read) => expect.poll(read, { timeout: 20_000 });

/** Answers the question whose title holds `title`, which may lie above another dialog. */
export async function answer(page, title, label) {
  const question = page.getByRole('dialog', { name: title });
  await button(question, label).click();
  await question.waitFor({ state: 'detached' });
}

export async function downloadBy(page, act) {
  const [download] = await Promise.all([page.waitForEvent('download'), act()]);
  return readFileSync(await download.path(), 'utf8');
}

export const fileOf = (name, text) => ({ name, mimeType: '', buffer: Buffer.from(text) });

/** Leaves the dialog of Import open. */
export const chooseDump = (page, text) =>
  page.locator('.tools [type=file]').setInputFiles(fileOf('seed.json', text));
