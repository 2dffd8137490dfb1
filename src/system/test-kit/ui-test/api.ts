import { On } from './on.js';

export { Component, Component as UiComponent } from './component.js';
export { Driver, Driver as UiDriver } from './driver.js';
export { MatchPattern, On, On as By } from './on.js';

/** Where every description of a component starts. */
export const ON = new On();
/** Its name before API 9. */
export const BY = ON;
