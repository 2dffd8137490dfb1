// Windows cannot send a signal to one other process, so the process raises those that it reads.
process.stdin.on('data', (name) => process.emit(String(name)) || process.exit(1)).unref?.();
