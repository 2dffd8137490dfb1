// `uniformTypeDescriptor`: the names of kinds of content, and how they nest.
import { isString } from '../../base/guards.js';
import { parameterError } from '../../platform/parameter-error.js';
import { TYPES } from './table.js';

export type UniformDataType = string;

const ROWS = TYPES.split('\n').map((row) =>
  row.split(' ').map((cell) => (cell === '-' ? [] : cell.split(','))),
);
const qualified = (id: string): string => (id.includes('.') ? id : `general.${id}`);
const FLEXIBLE = 'flex.z';

export class TypeDescriptor {
  /** The platform's wording and icons are not emulated. */
  description = '';
  referenceURL = '';
  iconFile = '';

  constructor(
    public typeId = '',
    public belongingToTypes: string[] = [],
    public filenameExtensions: string[] = [],
    public mimeTypes: string[] = [],
  ) {}

  belongsTo(type: string): boolean {
    return this.typeId === type || this.isLowerLevelType(type);
  }

  isLowerLevelType(type: string): boolean {
    return this.belongingToTypes.some((id) => getTypeDescriptor(id)?.belongsTo(type));
  }

  isHigherLevelType(type: string): boolean {
    return getTypeDescriptor(type)?.isLowerLevelType(this.typeId) ?? false;
  }

  equals(other: TypeDescriptor): boolean {
    return this.typeId === other.typeId;
  }
}

const KNOWN = ROWS.map(
  ([id, parents, extensions, mimeTypes]) =>
    new TypeDescriptor(qualified(id![0]!), parents!.map(qualified), extensions, mimeTypes),
);

export const UniformDataType: Readonly<Record<string, string>> = Object.fromEntries(
  ROWS.flatMap((row, index) => row[4]!.map((name) => [name, KNOWN[index]!.typeId])),
);

/** Null for an id that is unknown, which the platform's type leaves out too. */
export function getTypeDescriptor(typeId: string): TypeDescriptor {
  if (!isString(typeId)) throw parameterError('getTypeDescriptor', 'the id of a type', typeId);
  if (!typeId.startsWith(FLEXIBLE))
    return KNOWN.find((known) => known.typeId === typeId) ?? (null as never);
  const parts = Buffer.from(typeId.slice(FLEXIBLE.length), 'hex').toString().split('\n');
  return new TypeDescriptor(typeId, ...parts.map((part) => (part ? [part] : [])));
}

/** What no type has gets an id that is made of the question. A device spells that id otherwise. */
function typesBy(
  field: 'filenameExtensions' | 'mimeTypes',
  given: unknown,
  belongsTo = '',
): string[] {
  const isExtension = field === 'filenameExtensions';
  if (!isString(given) || !(isExtension ? /^\.[^?:=,\\]+$/ : /./).test(given)) {
    throw parameterError(
      'uniformTypeDescriptor',
      isExtension ? 'an extension such as .txt' : 'a MIME type',
      given,
    );
  }
  const wanted = given.toLowerCase();
  const found = KNOWN.filter(
    (type) => type[field].includes(wanted) && type.belongsTo(belongsTo || type.typeId),
  );
  if (found.length > 0) return found.map(({ typeId }) => typeId);
  const parts = isExtension ? [belongsTo, wanted, ''] : [belongsTo, '', wanted];
  return [FLEXIBLE + Buffer.from(parts.join('\n')).toString('hex')];
}

export const getUniformDataTypesByFilenameExtension = (
  extension: string,
  belongsTo?: string,
): string[] => typesBy('filenameExtensions', extension, belongsTo);
export const getUniformDataTypesByMIMEType = (mimeType: string, belongsTo?: string): string[] =>
  typesBy('mimeTypes', mimeType, belongsTo);
export const getUniformDataTypeByFilenameExtension = (
  extension: string,
  belongsTo?: string,
): string => typesBy('filenameExtensions', extension, belongsTo)[0]!;
export const getUniformDataTypeByMIMEType = (mimeType: string, belongsTo?: string): string =>
  typesBy('mimeTypes', mimeType, belongsTo)[0]!;
