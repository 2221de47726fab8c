import type { NumericType } from './dataset.ts';

/** The NetCDF library leaves these values in cells that were never written (netcdf.h, `NC_FILL_*`). */
export const DEFAULT_FILL: Readonly<Record<NumericType, number>> = {
  int8: -127,
  uint8: 255,
  int16: -32767,
  uint16: 65535,
  int32: -2147483647,
  uint32: 4294967295,
  int64: Number(-9223372036854775806n),
  uint64: Number(18446744073709551614n),
  float32: 9.969209968386869e36,
  float64: 9.969209968386869e36,
};
