export const pythonRecipe = (file: string): string => `import xarray as xr

ds = xr.open_dataset(${JSON.stringify(file)})
u, v = ds.east_vel, ds.north_vel
measured_u = u.where(ds["mask"] == 0)
filled_u = u.where(ds["mask"] == 1)`;

export const matlabRecipe = (file: string): string => `file = '${file.replaceAll("'", "''")}';
% MATLAB's order is (lon, lat, time).
u = ncread(file, 'east_vel');
v = ncread(file, 'north_vel');
mask = ncread(file, 'mask');
measured_u = u;
measured_u(mask ~= 0) = NaN;`;

export const TRANSPORT_CITATION =
  'Ameli, S. and Shadden, S. C. (2019). A transport method for restoring incomplete ocean current measurements. JGR Oceans 124, 227–242. doi:10.1029/2018JC014254';
