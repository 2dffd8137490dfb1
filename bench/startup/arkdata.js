import { openLinked } from '../contenders/arkdata.js';

const pair = await openLinked(process.argv[2], () => console.log('ready'));
await pair.put('key', 'value');
