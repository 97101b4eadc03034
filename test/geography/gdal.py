"""GDAL's side of gdal.test.ts: python3 gdal.py FOLDER, with its orders in FOLDER/orders.json."""
import json
import os
import shutil
import sqlite3
import sys

from osgeo import gdal, ogr, osr

gdal.UseExceptions()
osr.UseExceptions()
os.chdir(sys.argv[1])


def shapes(path, system=None):
    source = ogr.Open(path)
    found = [feature.GetGeometryRef().Clone() for feature in source.GetLayer()]
    transformation = system and osr.CoordinateTransformation(source.GetLayer().GetSpatialRef(), system)
    for shape in found if system else []:
        shape.Transform(transformation)
    return found


def write(source, path, options):
    """Converts a map, and measures what GDAL reads back."""
    gdal.VectorTranslate(path, source, options=options)
    return measure(path)


def measure(path):
    found = [shape.GetLinearGeometry() for shape in shapes(path)]
    shared = {f'{a} {b}': found[a].Intersection(found[b]) for b in range(len(found)) for a in range(b)}
    lengths = {pair: line.Length() for pair, line in shared.items() if line.GetDimension() == 1}
    return {'area': [shape.Area() for shape in found], 'borders': {pair: size for pair, size in lengths.items() if size > 0}}


def edit(path):
    """Gives the first shape more vertices, so that it moves to the file's end, and deletes the last."""
    source = gdal.OpenEx(path, gdal.OF_UPDATE, open_options=['AUTO_REPACK=NO'])
    layer = source.GetLayer()
    first = layer.GetFeature(0)
    first.GetGeometryRef().Segmentize(300)
    layer.SetFeature(first)
    layer.DeleteFeature(layer.GetFeatureCount() - 1)
    source = None
    return measure(path)


def log(path, copy):
    """Copies a GeoPackage while the deletion of its first feature is still in the write-ahead log."""
    database = sqlite3.connect(path)
    database.executescript('PRAGMA journal_mode = WAL; DELETE FROM map WHERE rowid = (SELECT min(rowid) FROM map)')
    for ending in ['', '-wal']:
        shutil.copy(path + ending, copy + ending)
    database.close()
    return measure(path)


def apart(path, others):
    """For each other file, the metres from its furthest vertex to the nearest of the first file's."""
    system = osr.SpatialReference()
    system.ImportFromEPSG(6372)
    system.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
    wgs84 = osr.SpatialReference()
    wgs84.SetFromUserInput('OGC:CRS84')

    to_metres = osr.CoordinateTransformation(wgs84, system)

    def points(shape):
        return shape.GetPoints() if shape.GetGeometryCount() == 0 else [point for part in shape for point in points(part)]

    def placed(name):
        found = shapes(name, wgs84)
        for shape in found:
            shape.Transform(to_metres)
        return [complex(*point[:2]) for shape in found for point in points(shape)]

    own = placed(path)
    return [max(min(abs(point - each) for each in own) for point in placed(other)) for other in others]


def project(name, longitude, latitude):
    """A place's coordinates in a system, and that system's text in every form that GDAL can give."""
    system, wgs84 = osr.SpatialReference(), osr.SpatialReference()
    system.SetFromUserInput(name)
    system.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
    wgs84.SetFromUserInput('OGC:CRS84')
    texts = {form: system.ExportToWkt(['FORMAT=' + form]) for form in ['WKT1', 'WKT1_ESRI', 'WKT2_2015', 'WKT2_2019']}
    point = osr.CoordinateTransformation(wgs84, system).TransformPoint(longitude, latitude)[:2]
    return {'point': point, 'texts': {**texts, 'PROJ': system.ExportToProj4()}}


with open('orders.json') as orders:
    print(json.dumps([globals()[name](*arguments) for name, *arguments in json.load(orders)]))
