import { errorCode } from '../../../base/errors.js';
import type { Method } from '../forward.js';

const EMPTY_VALUES = {
  getLong: () => 0,
  getInt: () => 0,
  getDouble: () => 0,
  getString: () => '',
  getBlob: () => new Uint8Array(),
  isColumnNull: () => false,
};

/** Makes the getters give an empty value where they would throw. The hint still says why. */
export function olderResultSet(resultSet: unknown): unknown {
  const target = resultSet as Record<string, Method>;
  for (const [name, empty] of Object.entries(EMPTY_VALUES)) {
    const current = target[name] as Method;
    const value = (...args: unknown[]): unknown => {
      try {
        return current.apply(resultSet, args);
      } catch (error) {
        if (errorCode(error) === undefined || errorCode(error) === '401') throw error;
        return empty();
      }
    };
    Object.defineProperty(target, name, { value, writable: true, configurable: true });
  }
  return resultSet;
}
