"""Writes this folder's files with GDAL's Python bindings: one invented site in each hemisphere, in degrees and in UTM.

The twin in metres is PROJ's azimuthal equidistant projection about the tower. MapSite in the tests holds the same figures.
"""
import math
import os
import zipfile

import numpy
from osgeo import gdal, ogr, osr

gdal.UseExceptions()
SITES = {"north": (-6.25, 37.4, 32629), "south": (23.4, -28.3, 32734)}
PLOT = [[(-900, -700), (-900, 800), (950, 850), (900, -700)], [(100, 200), (300, 200), (200, 400)]]
LAYOUT = [(-800, 650), (0, 80), (700, -600), (30, 750)]

# Cell type, scale, offset and creation options.
RASTERS = {
    "striped.tif": (gdal.GDT_Float32, 1, 0, ["BLOCKYSIZE=3"]),
    "tiled.tif": (gdal.GDT_Float32, 1, 0, ["TILED=YES", "BLOCKXSIZE=16", "BLOCKYSIZE=16", "COMPRESS=DEFLATE", "PREDICTOR=3"]),
    "short.tif": (gdal.GDT_Int16, 0.01, 600, ["COMPRESS=LZW", "PREDICTOR=2", "BLOCKYSIZE=7", "ENDIANNESS=BIG"]),
    "big.tif": (gdal.GDT_Float64, 1, 0, ["BIGTIFF=YES", "COMPRESS=LZW", "PREDICTOR=2"]),
    "grid.asc": (gdal.GDT_Float32, 1, 0, ["DECIMAL_PRECISION=2"]),
}


def ground(x, y):
    return 600 + 0.04 * x - 0.03 * y + 2 * math.sin(x / 500) * math.cos(y / 600)


def system(text):
    result = osr.SpatialReference()
    result.SetFromUserInput(text)
    result.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
    return result


def write_vectors(path, driver, srs, kind, shapes, options=()):
    source = ogr.GetDriverByName(driver).CreateDataSource(path)
    layer = source.CreateLayer("site", srs, kind, list(options))
    layer.CreateField(ogr.FieldDefn("Name", ogr.OFTString))
    for number, text in enumerate(shapes):
        feature = ogr.Feature(layer.GetLayerDefn())
        feature["Name"] = f"H{number + 1}"
        feature.SetGeometry(ogr.CreateGeometryFromWkt(text))
        layer.CreateFeature(feature)


def write_raster(path, srs, tower, cell, to_local, kind, scale, offset, options):
    columns, rows = 22, 19
    west, north = tower[0] - 10.8 * cell, tower[1] + 9.7 * cell
    heights = numpy.array([[ground(*to_local(west + (i + 0.5) * cell, north - (j + 0.5) * cell)[:2]) for i in range(columns)] for j in range(rows)])
    values = (heights - offset) / scale
    values[6, 13] = -7777
    raster = gdal.GetDriverByName("MEM").Create("", columns, rows, 1, kind)
    raster.SetSpatialRef(srs)
    raster.SetGeoTransform((west, cell, 0, north, 0, -cell))
    if "tiled" in path:
        raster.SetMetadataItem("AREA_OR_POINT", "Point")
    band = raster.GetRasterBand(1)
    band.WriteArray(values)
    band.SetNoDataValue(-7777)
    if scale != 1:
        band.SetScale(scale)
        band.SetOffset(offset)
    gdal.GetDriverByName("GTiff" if path.endswith(".tif") else "AAIGrid").CreateCopy(path, raster, options=options)


for name, (longitude, latitude, zone) in SITES.items():
    local = system(f"+proj=aeqd +lon_0={longitude} +lat_0={latitude} +datum=WGS84")
    for label, code, cell in (("degrees", 4326, 0.001), ("utm", zone, 100)):
        srs, stem = system(f"EPSG:{code}"), f"{name}-{label}"
        to_map, to_local = osr.CoordinateTransformation(local, srs).TransformPoint, osr.CoordinateTransformation(srs, local).TransformPoint
        plot = ["POLYGON (%s)" % ",".join("(%s)" % ",".join("%.9f %.9f" % to_map(*corner)[:2] for corner in ring + ring[:1]) for ring in PLOT)]
        points = ["POINT Z (%.9f %.9f %.3f)" % (*to_map(x, y)[:2], ground(x, y)) for x, y in LAYOUT]
        for subject, kind, shapes, geometry in (("plot", ogr.wkbPolygon, plot, "AS_WKT"), ("layout", ogr.wkbPoint25D, points, "AS_XYZ")):
            base = f"{stem}-{subject}"
            write_vectors(base + ".geojson", "GeoJSON", srs, kind, shapes)
            write_vectors(base + ".csv", "CSV", srs, kind, shapes, ["GEOMETRY=" + geometry])
            write_vectors(base + ".shp", "ESRI Shapefile", srs, kind, shapes)
            with zipfile.ZipFile(base + ".zip", "w", zipfile.ZIP_DEFLATED) as archive:
                for part in (".shp", ".shx", ".dbf", ".prj"):
                    archive.write(base + part)
                    os.remove(base + part)
            if code == 4326:
                write_vectors(base + ".kml", "KML", srs, kind, shapes)
        for file, form in RASTERS.items():
            write_raster(f"{stem}-{file}", srs, to_map(0, 0), cell, to_local, *form)
        gdal.Translate(f"{stem}-points.xyz", f"{stem}-grid.asc", srcWin=(5, 7, 12, 8), creationOptions=["DECIMAL_PRECISION=9"])

# Small rasters of the northern site in systems that are not converted, or only if the site names their datum.
for code in (23029, 25829, 3857):
    gdal.Warp(f"epsg-{code}.tif", "north-utm-striped.tif", dstSRS=f"EPSG:{code}", width=4, height=4, resampleAlg="bilinear")
