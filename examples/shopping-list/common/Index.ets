export { Logger } from './src/main/ets/Logger';
