import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';
import { afterAll, beforeEach, expect, onTestFinished } from 'vitest';

const COMMANDS = ['chromium', 'chromium-browser', 'google-chrome', 'chrome.exe', 'msedge.exe'];

const NO_BROWSER =
  'No Chromium was found. Put one on PATH, or set ARKDATA_BROWSER to its executable.';

function findBrowser() {
  const folders = (process.env.PATH ?? '').split(delimiter);
  const candidates = COMMANDS.flatMap((name) => folders.map((folder) => join(folder, name)));
  return process.env.ARKDATA_BROWSER || candidates.find((path) => existsSync(path));
}

/** Gives the function that opens a page. Without a browser the tests are skipped, except in CI. */
export function useBrowser() {
  const executablePath = findBrowser();
  const skips = !executablePath && !process.env.CI;
  if (skips) process.stderr.write(`\nSkipping the inspector's browser tests. ${NO_BROWSER}\n`);
  let launching;
  beforeEach(({ skip }) => {
    skip(skips, NO_BROWSER);
    if (!executablePath) throw new Error(NO_BROWSER);
  });
  afterAll(async () => (await launching)?.close());

  return async (url, options = {}) => {
    launching ??= chromium.launch({ executablePath, args: ['--disable-gpu', '--disable-quic'] });
    const page = await (
      await launching
    ).newPage({ viewport: { width: 1280, height: 720 }, ...options });
    page.setDefaultTimeout(60_000);
    const faults = [];
    page.on('pageerror', (error) => faults.push(error.message));
    page.on('console', (line) => /Content Security/.test(line.text()) && faults.push(line.text()));
    page.on('request', (request) => {
      if (new URL(request.url()).origin !== new URL(url).origin) faults.push(request.url());
    });
    onTestFinished(async () => {
      await page.close();
      expect(faults).toEqual([]);
    });
    await page.goto(url);
    return page;
  };
}
