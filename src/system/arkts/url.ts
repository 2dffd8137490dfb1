// `@ohos.url`, on the language's own classes.
import { quote } from '../../base/text.js';
import { platformError } from '../../platform/platform-error.js';

export const URLParams = globalThis.URLSearchParams;
export type URLParams = globalThis.URLSearchParams;
export { URLParams as URLSearchParams };

export class URL extends globalThis.URL {
  static parseURL(url: string, base?: string | URL): URL {
    if (URL.canParse(url, base?.toString())) return new URL(url, base);
    const hint = `${quote(String(url).split('?')[0]!, 80)} is no URL. One that is relative needs a base.`;
    throw platformError(10200002, 'Invalid url string.', { id: 'invalid-uri', hint });
  }

  get params(): URLParams {
    return this.searchParams;
  }
}
