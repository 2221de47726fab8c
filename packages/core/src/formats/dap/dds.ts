import type { DataType } from '../dataset.ts';
import { Tokens } from './tokens.ts';

type DapType = Exclude<DataType, 'char'>;

/** These are the simple types of DAP2, and three that some servers borrow from DAP4. */
export const DAP_TYPES = new Map<string, DapType>([
  ['byte', 'uint8'],
  ['int16', 'int16'],
  ['uint16', 'uint16'],
  ['int32', 'int32'],
  ['uint32', 'uint32'],
  ['float32', 'float32'],
  ['float64', 'float64'],
  ['string', 'string'],
  ['url', 'string'],
  ['int8', 'int8'],
  ['int64', 'int64'],
  ['uint64', 'uint64'],
]);

interface DapDimension {
  name: string | undefined;
  size: number;
}

/** This describes an array or a scalar. Its names keep the escapes with which the server wrote them. */
export interface DapArray {
  /** The array's own name comes last, after those of the grid and the structures that hold it. */
  path: string[];
  type: DapType;
  dimensions: DapDimension[];
  role: 'plain' | 'grid' | 'map';
}

/**
 * Lists the arrays of a Dataset Descriptor Structure, in the order in which their data are sent.
 * Sequences and arrays of structures are tables, never maps, and are left out.
 */
export function parseDds(text: string): DapArray[] {
  const tokens = new Tokens(text, '{}[\\];:=');
  tokens.expect('Dataset');
  return parseMembers(tokens);
}

function parseMembers(tokens: Tokens): DapArray[] {
  const declared: DapArray[][] = [];
  tokens.block(() => declared.push(parseDeclaration(tokens)));
  return declared.flat();
}

function parseDeclaration(tokens: Tokens): DapArray[] {
  const type = DAP_TYPES.get(tokens.peek().toLowerCase());
  if (type) {
    tokens.next();
    const { name, dimensions } = parseDeclarator(tokens);
    return [{ path: [name], type, dimensions, role: 'plain' }];
  }
  const kind = ['Grid', 'Structure', 'Sequence'].find((word) => tokens.accept(word));
  if (!kind) throw tokens.unexpected('a type');
  const inner = kind === 'Grid' ? parseGridMembers(tokens) : parseMembers(tokens);
  const { name, dimensions } = parseDeclarator(tokens);
  if (kind === 'Sequence' || dimensions.length > 0) return [];
  return inner.map((array) => ({ ...array, path: [name, ...array.path] }));
}

function parseGridMembers(tokens: Tokens): DapArray[] {
  const parts: DapArray[] = [];
  tokens.block(() => {
    if (tokens.accept('Array') || tokens.accept('Maps')) tokens.expect(':');
    else parts.push(...parseDeclaration(tokens));
  });
  // A dimension with no name takes that of its map.
  return parts.map((part, index): DapArray => {
    const dimensions = part.dimensions.map(({ name, size }, axis) => {
      const map = index === 0 ? parts.at(axis + 1) : part;
      return { name: name ?? map?.dimensions.at(0)?.name ?? map?.path[0], size };
    });
    return { ...part, dimensions, role: index === 0 ? 'grid' : 'map' };
  });
}

function parseDeclarator(tokens: Tokens): { name: string; dimensions: DapDimension[] } {
  const name = tokens.next();
  const dimensions: DapDimension[] = [];
  while (tokens.accept('[')) {
    const first = tokens.next();
    const named = tokens.accept('=');
    const size = named ? tokens.next() : first;
    if (!/^\d{1,15}$/.test(size)) throw tokens.unexpected(`the size of a dimension of ${name}`);
    dimensions.push({ name: named ? first : undefined, size: Number(size) });
    tokens.expect(']');
  }
  tokens.expect(';');
  return { name, dimensions };
}
