import type { Dataset as H5Dataset, File as H5File, Group, Metadata } from 'h5wasm/node';
import type { Attribute, Attributes, DataType, NumericType, Variable } from '../dataset.ts';
import { decodeText } from '../text.ts';
import type { Hdf5 } from './hdf5.ts';

/** HDF5 numbers the classes of its types in this way (`H5T_class_t`). */
const CLASS = { integer: 0, float: 1, string: 3, enum: 8 };
/** A group can contain itself, so the walk must end by a count. */
const MAX_GROUPS = 1000;
const BLOSC_FILTERS = [32_001, 32_026];
const UNSUPPORTED_BLOSC_CODECS = new Map([
  [3, 'blosc_snappy'],
  [4, 'blosc_zlib'],
]);
/** NetCDF-4 marks a dimension that has no coordinate variable with these words. */
const BARE_DIMENSION = 'This is a netCDF dimension but not a netCDF variable';
/** NetCDF-4 puts this before a variable that has a dimension's name but is not its coordinate. */
const NON_COORDINATE = '_nc4_non_coord_';
const BOOKKEEPING =
  /^(CLASS|NAME|(DIMENSION|REFERENCE)_LIST|_Netcdf4\w+|_NCProperties|_nc3_strict)$/;

export interface StoredVariable extends Omit<Variable, 'read'> {
  path: string;
  /** This is less than `shape` where the variable has not grown with its unlimited dimension. */
  storedShape: readonly number[];
  chunkShape: readonly number[] | null;
  unsupportedFilter: string | undefined;
}

export interface Structure {
  attributes: Attributes;
  variables: StoredVariable[];
}

/** Reads an HDF5 file as NetCDF-4. Variables in groups are named by their path: `group/u`. */
export function readStructure(hdf5: Hdf5, file: H5File): Structure {
  const found = [...walkDatasets(hdf5, file)].map((dataset) => ({
    dataset,
    attributes: readAttributes(hdf5, dataset),
  }));
  const dimensionById = new Map<number, string>();
  for (const { dataset, attributes } of found) {
    const [id] = takeNumbers(attributes.get('_Netcdf4Dimid')) ?? [-1];
    if (isScale(attributes)) dimensionById.set(id, convertPathToName(dataset.path));
  }

  const sizes = new Map<string, number>();
  const variables = found.flatMap(({ dataset, attributes }) => {
    const { shape, chunks, virtual_sources } = dataset.metadata;
    const type = findDataType(dataset.metadata);
    const label = attributes.get('NAME');
    const bare = typeof label === 'string' && label.startsWith(BARE_DIMENSION);
    // A virtual dataset would read other files.
    if (!shape || !type || bare || virtual_sources) return [];
    const dimensions = nameDimensions(dataset, shape, attributes, dimensionById);
    dimensions.forEach((name, axis) =>
      sizes.set(name, Math.max(sizes.get(name) ?? 0, shape[axis])),
    );
    return {
      name: convertPathToName(dataset.path),
      path: dataset.path,
      type,
      dimensions,
      storedShape: shape,
      chunkShape: chunks,
      unsupportedFilter: chunks ? findUnsupportedFilter(dataset) : undefined,
      attributes: dropBookkeeping(attributes),
    };
  });
  return {
    attributes: dropBookkeeping(readAttributes(hdf5, file)),
    variables: variables.map((variable) => ({
      ...variable,
      shape: variable.dimensions.map((name) => sizes.get(name) ?? 0),
    })),
  };
}

function* walkDatasets(hdf5: Hdf5, file: H5File): Generator<H5Dataset> {
  const groups: Group[] = [file];
  for (const group of groups) {
    for (const key of group.keys()) {
      const path = `${group.path.replace(/\/$/, '')}/${key}`;
      const kind = group.get_type(path);
      if (kind === hdf5.Module.H5G_DATASET) yield new hdf5.Dataset(file.file_id, path);
      if (kind === hdf5.Module.H5G_GROUP) groups.push(new hdf5.Group(file.file_id, path));
      if (groups.length > MAX_GROUPS) throw new Error(`it has over ${MAX_GROUPS} groups`);
    }
  }
}

function nameDimensions(
  dataset: H5Dataset,
  shape: readonly number[],
  attributes: Attributes,
  dimensionById: ReadonlyMap<number, string>,
): string[] {
  const ids = takeNumbers(attributes.get('_Netcdf4Coordinates'));
  return shape.map((size, axis) => {
    if (isScale(attributes) && axis === 0) return convertPathToName(dataset.path);
    const scale = isScale(attributes)
      ? dimensionById.get(ids?.[axis] ?? NaN)
      : dataset.get_attached_scales(axis).map(convertPathToName).at(0);
    // Plain HDF5 names no dimensions, so they are told apart by size.
    return scale ?? `dimension_of_${size}`;
  });
}

/** The Blosc filters are built without two of their codecs, and abort on meeting one. */
function findUnsupportedFilter({ filters }: H5Dataset): string | undefined {
  const codec = filters.find(({ id }) => BLOSC_FILTERS.includes(id))?.cd_values[6];
  return UNSUPPORTED_BLOSC_CODECS.get(codec ?? 0);
}

const isScale = (attributes: Attributes): boolean => attributes.get('CLASS') === 'DIMENSION_SCALE';

const convertPathToName = (path: string): string => path.slice(1).replace(NON_COORDINATE, '');

const takeNumbers = (attribute: Attribute | undefined): readonly number[] | undefined =>
  typeof attribute === 'object' ? attribute.values : undefined;

const dropBookkeeping = (attributes: Attributes): Attributes =>
  new Map([...attributes].filter(([name]) => !BOOKKEEPING.test(name)));

function findDataType({ type, size, signed, vlen }: Metadata): DataType | undefined {
  if (type === CLASS.string) return size === 1 && !vlen ? 'char' : 'string';
  if (type === CLASS.float) return size === 4 ? 'float32' : size === 8 ? 'float64' : undefined;
  if ((type !== CLASS.integer && type !== CLASS.enum) || ![1, 2, 4, 8].includes(size)) {
    return undefined;
  }
  return `${signed ? '' : 'u'}int${size * 8}` as NumericType;
}

function readAttributes(hdf5: Hdf5, owner: Group | H5Dataset): Attributes {
  const attributes = new Map<string, Attribute>();
  for (const name of hdf5.Module.get_attribute_names(owner.file_id, owner.path)) {
    const metadata = hdf5.Module.get_attribute_metadata(owner.file_id, owner.path, name);
    const type = findDataType(metadata);
    if (!type) continue;
    if (!metadata.shape) {
      if (metadata.type === CLASS.string) attributes.set(name, '');
      continue;
    }
    if (metadata.type === CLASS.string && !metadata.vlen) {
      attributes.set(name, readFixedLengthText(hdf5, owner, name, metadata));
      continue;
    }
    const values = [owner.get_attribute(name, true)].flat();
    const isText = type === 'string' || type === 'char';
    attributes.set(name, isText ? values.join('\n') : { type, values: values.map(Number) });
  }
  return attributes;
}

/** NetCDF labels its UTF-8 text as ASCII, which h5wasm believes, so the bytes are decoded here. */
function readFixedLengthText(
  { Module }: Hdf5,
  owner: Group | H5Dataset,
  name: string,
  { size, total_size: count }: Metadata,
): string {
  const start = Module._malloc(size * count);
  try {
    Module.get_attribute_data(owner.file_id, owner.path, name, BigInt(start));
    return Array.from({ length: count }, (_, i) =>
      decodeText(Module.HEAPU8.subarray(start + i * size, start + (i + 1) * size)),
    ).join('\n');
  } finally {
    Module._free(start);
  }
}
