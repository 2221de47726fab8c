import type { Warn } from '../contracts/warnings.ts';
import type { JobFiles } from './job-files.ts';
import type { InputLimits } from './limits.ts';

/**
 * What every container looks like once opened: named variables that are read by slices.
 * Values come as they are stored; packing, fill values and units are the business of `field/`.
 * A dataset holds no open file between reads, so a series may have any number of them.
 */
export interface Dataset {
  /** A file name or URL for messages, with no folder and no credentials. */
  name: string;
  attributes: Attributes;
  variables: ReadonlyMap<string, Variable>;
  /** True where each read costs a request. */
  remote: boolean;
}

export interface Variable {
  name: string;
  type: DataType;
  dimensions: readonly string[];
  shape: readonly number[];
  attributes: Attributes;
  /** Reads one range for each dimension, in row-major order. The caller owns the result. */
  read(ranges: readonly Range[], signal?: AbortSignal): Promise<Values>;
}

export interface Range {
  start: number;
  count: number;
}

/** The array that holds each type. 64-bit integers become doubles, and `char` is bytes. */
export const TYPED_ARRAYS = {
  int8: Int8Array,
  uint8: Uint8Array,
  int16: Int16Array,
  uint16: Uint16Array,
  int32: Int32Array,
  uint32: Uint32Array,
  int64: Float64Array,
  uint64: Float64Array,
  float32: Float32Array,
  float64: Float64Array,
  char: Uint8Array,
} as const;

export type DataType = keyof typeof TYPED_ARRAYS | 'string';
export type NumericType = Exclude<DataType, 'char' | 'string'>;
export type NumericArray =
  | Int8Array
  | Uint8Array
  | Int16Array
  | Uint16Array
  | Int32Array
  | Uint32Array
  | Float32Array
  | Float64Array;
export type Values = NumericArray | string[];

/** Numbers keep their stored type, since it decides how a limit or a fill value is meant. */
export interface NumericAttribute {
  type: NumericType;
  values: readonly number[];
}

/** A list of strings is joined by line breaks. */
export type Attribute = string | NumericAttribute;
export type Attributes = ReadonlyMap<string, Attribute>;

/** What a reader needs from the job that opens it. */
export interface OpenContext {
  signal?: AbortSignal;
  warn: Warn;
  /** A new path for a temporary file or folder, which is removed when the job ends. */
  scratchPath(): Promise<string>;
  /** Registers something to release when the job ends. */
  defer(release: () => void | Promise<void>): void;
  files: JobFiles;
  /** If set, no local file outside this folder may be read, scratch files apart. */
  root?: string;
  limits?: Partial<InputLimits>;
  patience?: Partial<RetrySettings>;
}

/** How long to bear with a server. */
export interface RetrySettings {
  /** The longest wait for the next byte of a reply. */
  silenceMs: number;
  /** A busy server may be asked more often. */
  attempts: number;
  /** The pause before the second attempt. It doubles each time, and those for a busy server are multiples of it. */
  firstPauseMs: number;
}

export const selectWhole = (variable: Variable): Range[] =>
  variable.shape.map((count) => ({ start: 0, count }));

export const countSliceValues = (ranges: readonly Range[]): number =>
  ranges.reduce((size, range) => size * range.count, 1);

/** A text attribute, trimmed, or undefined where it is absent, blank or numeric. */
export function readAttributeText(attributes: Attributes, name: string): string | undefined {
  const value = attributes.get(name);
  return (typeof value === 'string' && value.trim()) || undefined;
}
