const cleanUps = new Set<() => void>();

function runAll(): void {
  for (const cleanUp of [...cleanUps].reverse()) {
    try {
      cleanUp();
    } catch {
      // A file that cannot be removed must neither change the exit status nor stop the others.
    }
  }
}

/** Runs `cleanUp` once: when the returned function is called, or else when the process exits. */
export function atExit(cleanUp: () => void): () => void {
  const run = (): void => {
    if (!cleanUps.delete(run)) return;
    if (cleanUps.size === 0) process.off('exit', runAll);
    cleanUp();
  };
  if (cleanUps.size === 0) process.on('exit', runAll);
  cleanUps.add(run);
  return run;
}
