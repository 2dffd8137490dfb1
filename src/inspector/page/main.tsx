import { render } from 'preact';
import { App } from './app.js';
import { followScreens } from './screen/screen-feed.js';

void followScreens();
render(<App />, document.getElementById('page')!);
