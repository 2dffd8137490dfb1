import { CallSite } from '../../base/call-site.js';

/** The app's line that is calling, such as `pages/Index.ets:12`; or nothing. */
export function callerPlace(): string {
  const [frame] = new CallSite().frames;
  return frame ? `${frame.file.split(/[\\/]/).slice(-2).join('/')}:${frame.line}` : '';
}
