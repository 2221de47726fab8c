import { resolve } from 'node:path';
import type { Dataset, Group } from 'h5wasm/node';
import { DeadlineExceeded, withDeadline } from '../deadline.ts';
import { discardHdf5, loadHdf5 } from '../netcdf4/hdf5.ts';
import { confineToFile } from '../netcdf4/confine-to-file.ts';
import { EMPTY, MAX_DEPTH, decodeCharMatrix, type MatRecord, type MatValue } from './mat-values.ts';

/** HDF5 numbers the classes of its types in this way (`H5T_class_t`). */
const CLASS = { integer: 0, float: 1, reference: 7 };
/** Each array counts as this many more bytes, so that references cannot multiply without end. */
const ARRAY_BYTES = 1024;
const READ_MS = 300_000;

/**
 * Reads the format of MATLAB 7.3, which is HDF5 with each array's dimensions reversed.
 * @param countBytes It is given the size of each array before that is read, and throws at the limit.
 */
export async function readHdf5Mat(
  path: string,
  countBytes: (bytes: number) => void,
): Promise<MatRecord> {
  const hdf5 = await loadHdf5();
  const absolutePath = resolve(path);
  const confine = <Result>(needsFilters: boolean, work: () => Result): Result =>
    confineToFile(hdf5, absolutePath, needsFilters, work);
  const readAttribute = (owner: Group | Dataset, name: string): string | undefined =>
    confine(false, () =>
      hdf5.Module.get_attribute_names(owner.file_id, owner.path).includes(name)
        ? String(owner.get_attribute(name, true))
        : undefined,
    );
  const listMembers = (group: Group): [string, unknown][] =>
    confine(false, () => {
      const keys = group.keys().filter((key) => !key.startsWith('#'));
      return keys.map((key) => [key, group.get(key)]);
    });

  function readValue(entity: unknown, depth: number): MatValue {
    if (depth > MAX_DEPTH) throw new Error(`its arrays are nested over ${MAX_DEPTH} deep`);
    countBytes(ARRAY_BYTES);
    if (!(entity instanceof hdf5.Group || entity instanceof hdf5.Dataset)) return EMPTY;
    const className = readAttribute(entity, 'MATLAB_class') ?? '';
    if (readAttribute(entity, 'MATLAB_empty') === '1') return EMPTY;
    const isPlain = /^(|double|single|u?int\d+|logical|char|cell|struct)$/.test(className);
    if (!isPlain || readAttribute(entity, 'MATLAB_sparse')) return { kind: 'opaque', className };
    if (entity instanceof hdf5.Group) return readStruct(entity, depth);

    const { type, size, total_size: count, shape, chunks, virtual_sources } = entity.metadata;
    if (virtual_sources || !Object.values(CLASS).includes(type))
      return { kind: 'opaque', className: 'complex' };
    // A chunk is unpacked whole, however little of it is used.
    countBytes(Math.max(count * Math.max(8, size), chunks?.reduce((a, b) => a * b, size) ?? 0));
    const stored = confine(Boolean(chunks), () => entity.value);
    const items = (shape?.length ? stored : [stored]) as ArrayLike<unknown>;
    if (type === CLASS.reference) {
      const targets = confine(false, () =>
        // eslint-disable-next-line @typescript-eslint/no-unsafe-class-instance-assignment -- Its types take every reference for a region.
        Array.from(items, (item) => item instanceof hdf5.Reference && file.dereference(item)),
      );
      return { kind: 'cell', items: targets.map((target) => readValue(target, depth + 1)) };
    }
    const values = items instanceof Float64Array ? items : Float64Array.from(items, Number);
    const dimensions = (shape ?? []).toReversed();
    if (className === 'char') return decodeCharMatrix(values, dimensions.at(0) ?? 1);
    const isSingle = type === CLASS.float && size === 4;
    return { kind: 'numbers', shape: dimensions, values, isSingle };
  }

  /** In an array of structures, each field is a list of references that has no class of its own. */
  function readStruct(group: Group, depth: number): MatValue {
    const members = listMembers(group);
    const fields = members.map(([name, member]) => [name, readValue(member, depth + 1)] as const);
    const lists = fields.flatMap(([, value], i) =>
      value.kind === 'cell' && !readAttribute(members[i][1] as Dataset, 'MATLAB_class')
        ? [value.items]
        : [],
    );
    if (lists.length === 0 || lists.length < fields.length)
      return { kind: 'struct', items: [new Map(fields)] };
    const items = lists[0].map(
      (_, i) => new Map(fields.map(([name], k) => [name, lists[k][i] ?? EMPTY])),
    );
    return { kind: 'struct', items };
  }

  // HDF5 looks among its plugins for a reader of any file that it cannot open.
  const file = confine(true, () => new hdf5.File(absolutePath, 'r'));
  let isLibraryIntact = true;
  try {
    return withDeadline(
      READ_MS,
      () => new Map(listMembers(file).map(([name, member]) => [name, readValue(member, 0)])),
    );
  } catch (error) {
    isLibraryIntact =
      !(error instanceof DeadlineExceeded) && (error as Error).name !== 'RuntimeError';
    throw error;
  } finally {
    if (isLibraryIntact) file.close();
    else discardHdf5();
  }
}
