/** The emulator's remedies name its methods. On the page, the remedy is a control. */
const CONTROLS = [
  ['Call goOnline() on it.', 'Turn its Online switch on.'],
  ['Call heal() on the emulator.', 'Press Heal.'],
] as const;

export function inTermsOfControls(message: string): string {
  return CONTROLS.reduce((text, [call, control]) => text.replaceAll(call, control), message);
}
