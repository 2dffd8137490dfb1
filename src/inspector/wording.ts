/** The emulator's remedies name its methods. On the page, the remedy is a control. */
const CONTROLS = [
  ['Call goOnline() on it.', 'Turn its Online switch on.'],
  ['Call heal() on the emulator.', 'Press Heal.'],
  ['Call launch() first.', 'Press Restart.'],
  ['joined by collaborate().', 'that it collaborates with, which is set on their link.'],
  ["the link's dropRate and latency", "the link's Loss and Latency"],
  [
    'Run a write with execute(), which stores and transactions both have.',
    'Nor is it an INSERT, REPLACE, UPDATE, DELETE, CREATE, ALTER or DROP, so it cannot be run here.',
  ],
  [
    /(?<=DISTRIBUTED_DATASYNC [^"]{0,200})(Call|A test can call) grantPermission\(\) on the emulated device\./g,
    'To grant it here, press Why? on a key that differs.',
  ],
] as const;

export function inTermsOfControls(message: string): string {
  return CONTROLS.reduce((text, [call, control]) => text.replaceAll(call, control), message);
}
