// The build has every entry import this first, so it uses nothing that an old Node.js lacks.
const OLDEST = 20;

if (parseInt(process.versions.node) < OLDEST) {
  const error = new Error(
    `arkdata-emulator needs Node.js ${OLDEST} or later, but ${process.execPath} is ${process.version}. ` +
      'Install a current one from https://nodejs.org, and put it first on your PATH.',
  );
  error.stack = error.message;
  throw error;
}
