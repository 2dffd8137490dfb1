// Does what a page of the docs tells its reader to do, in order:
// - A block that starts with `// name` is a file to write.
// - Each line of an `sh` block is a command that must succeed. One that serves the inspector is
//   stopped once it has printed its address.
// - A `text` block straight after it is output, of which every line must appear. `…` is anything.
// - Any other code fails the check, unless `<!-- not run: REASON -->` stands before it.
import assert from 'node:assert/strict';
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { blocksOf } from './markdown.js';
import { ROOT } from './system.js';

/** `system` runs commands. The package is installed from `tarball`, whatever the page names. */
export async function follow(page, system, tarball, cwd, isWanted = () => true) {
  console.log(`\n=== ${page}, on ${system.name} ===`);
  let output;
  for (const { place, language, code, lines, file, isRun } of blocksOf(ROOT, page)) {
    const previous = output;
    output = undefined;
    if (!isRun) continue;
    if (file) {
      mkdirSync(dirname(join(cwd, file)), { recursive: true });
      writeFileSync(join(cwd, file), code);
    } else if (language === 'sh') {
      for (const line of lines) {
        const [, folder] = /^cd "?([^"]+)"?$/.exec(line) ?? [];
        if (folder) cwd = join(cwd, folder);
        else if (isWanted(line))
          output = (output ?? '') + (await system.run(installing(line, tarball), cwd));
      }
    } else if (language === 'text') {
      if (previous !== undefined)
        for (const line of lines) assert.match(previous, patternOf(line), `${place}: ${line}`);
    } else {
      assert.fail(`${place} is never run. Name its file in a first line such as "// main.mjs".`);
    }
  }
  return cwd;
}

function installing(command, tarball) {
  if (!command.startsWith('npm install')) return command;
  return command.replace(
    /"[^"]*arkdata-emulator[^"]*"|\S*arkdata-emulator\S*/,
    () => `"${tarball}"`,
  );
}

function patternOf(line) {
  const parts = line.trim().split('…');
  return new RegExp(
    parts
      .map((part) =>
        part.replace(/[^\p{L}\d ]/gu, (char) => `\\u{${char.codePointAt(0).toString(16)}}`),
      )
      .join('.*'),
    'u',
  );
}
