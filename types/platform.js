// `import 'arkdata-emulator/types'` brings declarations alone.
export {};
