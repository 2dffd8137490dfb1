import { ClassicLevel } from 'classic-level';

await new ClassicLevel(process.argv[2]).open();
console.log('ready');
