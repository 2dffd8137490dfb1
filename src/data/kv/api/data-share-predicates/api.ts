export { DataSharePredicates } from './data-share-predicates.js';
