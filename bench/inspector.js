// Times the edit loop in a real browser, on a copy of examples/shopping-list. See docs/guides/inspector.md.
/* global document, MutationObserver, requestAnimationFrame */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { chromium } from 'playwright-core';
import { inTempDir, machine, median, milliseconds, printTable } from './support.js';

const ROOT = fileURLToPath(new URL('..', import.meta.url));
const PAGE = 'entry/src/main/ets/pages/Index.ets';
const [PHONE, TABLET] = ['phone', 'tablet'].map((name) => `[aria-label="${name} screen"]`);
const REST_MS = 400;

const rows = [['What', 'Runs', 'Median', 'Slowest']];

async function measure(what, runs, time) {
  const times = [];
  for (let run = 0; run < runs; run++) {
    await new Promise((resolve) => setTimeout(resolve, REST_MS));
    times.push(await time(run));
  }
  rows.push([
    what,
    `${runs}`,
    ...[median(times), Math.max(...times)].map((ms) => `${ms.toFixed(0)} ms`),
  ]);
}

/** From a click on the phone's first checkbox to the frame in which the tablet's text has changed. */
function tap(page) {
  return page.evaluate(
    ([phone, tablet]) =>
      new Promise((resolve) => {
        const start = performance.now();
        const observer = new MutationObserver(() => {
          observer.disconnect();
          requestAnimationFrame(() => setTimeout(() => resolve(performance.now() - start)));
        });
        observer.observe(document.querySelector(tablet), { subtree: true, characterData: true });
        document.querySelector(`${phone} [type=checkbox]`).click();
      }),
    [PHONE, TABLET],
  );
}

/** The time of one frame, while the phone's list moves by a third of a screen in each. */
function scroll(page) {
  return page.locator(`${PHONE} [role=list]`).evaluate(async (list) => {
    const start = performance.now();
    for (let frame = 0; frame < 30; frame++) {
      list.scrollTop += 250;
      await new Promise(requestAnimationFrame);
    }
    return (performance.now() - start) / 30;
  });
}

function shown(page, text) {
  return page.waitForFunction(
    ([screens, wanted]) =>
      screens.every((one) => document.querySelector(one)?.textContent.includes(wanted)),
    [[PHONE, TABLET], text],
  );
}

async function fill(page, count) {
  const entries = Array.from({ length: count }, (_, index) => {
    const name = `Item ${String(index).padStart(4, '0')}`;
    return { key: `amount:${index}`, value: JSON.stringify({ name, quantity: 1 }) };
  });
  const options = { kvStoreType: 'SINGLE_VERSION', securityLevel: 'S1' };
  const stores = [{ bundleName: 'com.example.shopping', storeId: 'shopping', options, entries }];
  const dump = { arkdataDump: 1, devices: ['phone', 'tablet'].map((name) => ({ name, stores })) };
  const buffer = Buffer.from(JSON.stringify(dump));
  await page.locator('[type=file]').setInputFiles({ name: 'items.json', mimeType: '', buffer });
  await shown(page, `${count} to buy`);
}

await inTempDir(async (project) => {
  cpSync(join(ROOT, 'examples/shopping-list'), project, { recursive: true });
  const source = readFileSync(join(project, PAGE), 'utf8');
  const flags = '--device phone --device tablet --inspect --watch --language en'.split(' ');
  const app = spawn(process.execPath, [join(ROOT, 'dist/cli.js'), 'run', ...flags], {
    cwd: project,
    stdio: ['ignore', 'pipe', 'ignore'],
  });
  const [url] = /http:\S+/.exec(await once(app.stdout, 'data'));
  app.stdout.resume();
  const executablePath = process.env.ARKDATA_BROWSER;
  const browser = await chromium.launch(
    executablePath ? { executablePath } : { channel: 'chrome' },
  );
  try {
    const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
    await page.goto(url);
    await shown(page, 'Shopping list');
    const save = () => {
      // A text that no earlier run has had, so that the file is really compiled.
      const title = `Saved at ${Date.now()}`;
      return milliseconds(() => {
        writeFileSync(join(project, PAGE), source.replace("$r('app.string.title')", `'${title}'`));
        return shown(page, title);
      });
    };

    await fill(page, 10);
    await measure('A tap, to the other screen', 30, () => tap(page));
    await measure('A save, to both screens', 10, save);
    await fill(page, 1000);
    await measure('1,000 items: a tap, to the other screen', 10, () => tap(page));
    await measure('1,000 items: a frame while scrolling', 5, () => scroll(page));
    await measure('1,000 items: a save, to both screens', 3, save);
  } finally {
    await browser.close();
    app.kill();
    await once(app, 'exit');
  }
  console.log(`${machine()}, Chromium ${browser.version()}\n`);
});
printTable(rows);
