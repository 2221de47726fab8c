"""inpaint.py INPUT OUTPUT: OpenCV's Navier-Stokes inpainting of every gap in u and v."""

import sys

import cv2
import netCDF4
import numpy

RADIUS_CELLS = 20

with netCDF4.Dataset(sys.argv[1]) as given, netCDF4.Dataset(sys.argv[2], "w") as result:
    for dimension in given.dimensions.values():
        result.createDimension(dimension.name, dimension.size)
    for name, original in given.variables.items():
        copy = result.createVariable(name, original.dtype, original.dimensions, zlib=True)
        copy.units = original.units
        if name not in ("u", "v"):
            copy[:] = original[:]
            continue
        maps = original[:].filled(numpy.nan).astype("float32")
        for values in maps:
            gaps = numpy.isnan(values)
            if gaps.all():
                continue
            # Its weights assume the range of an 8-bit picture, even for floats.
            least, span = values[~gaps].min(), numpy.ptp(values[~gaps]) or 1
            picture = numpy.where(gaps, 0, 255 * (values - least) / span).astype("float32")
            painted = cv2.inpaint(picture, gaps.astype("uint8"), RADIUS_CELLS, cv2.INPAINT_NS)
            values[gaps] = least + span * painted[gaps] / 255
        copy[:] = maps
