// A writer of GeoPackages, with the choices that the standard leaves open.
import initSqlJs from 'sql.js';

const { Database } = await initSqlJs();

/** `shape` is `[type, content]`: positions for a line or arcs, rings for a polygon, and shapes for the rest. */
export function geometryBlob(shape, { little = true, dimensions = 0, envelope = 0, extended = false } = {}) {
  const number = (size, write) => (value) => {
    const bytes = Buffer.alloc(size);
    bytes[`${write}${little ? 'LE' : 'BE'}`](value);
    return bytes;
  };
  const [count, double] = [number(4, 'writeUInt32'), number(8, 'writeDouble')];
  const extra = Array([0, 1, 1, 2][dimensions]).fill(2240);
  const line = (points) => [count(points.length), ...points.flatMap((point) => [...point, ...extra].map(double))];
  const wkb = ([type, content]) => [
    Buffer.of(Number(little)),
    count(type + (extended ? [0, 2 ** 31, 2 ** 30, 3 * 2 ** 30][dimensions] : 1000 * dimensions)),
    ...(type === 2 || type === 8
      ? line(content)
      : [count(content.length), ...content.flatMap(type === 3 ? line : wkb)]),
  ];
  const header = Buffer.of(0x47, 0x50, 0, (envelope << 1) | Number(little), 0, 0, 0, 0);
  return Buffer.concat([header, Buffer.alloc([0, 32, 48, 48, 64][envelope]), ...wkb(shape)]);
}

/** A GeoJSON geometry as a shape; `curved` uses the types that could hold arcs, as QGIS often does. */
export function shapeOf({ type, coordinates }, curved = false) {
  const polygon = (rings) => (curved ? [10, rings.map((ring) => [9, [[2, ring]]])] : [3, rings]);
  return type === 'Polygon' ? polygon(coordinates) : [curved ? 12 : 6, coordinates.map(polygon)];
}

/** `layers` has features by name. A feature may bring its own `blob`; `sql` is run last. */
export function geopackage(layers, { sql = '', curved, ...form } = {}) {
  const database = new Database();
  database.run(`PRAGMA page_size = 512;
    CREATE TABLE gpkg_spatial_ref_sys (srs_id, organization, organization_coordsys_id, definition);
    INSERT INTO gpkg_spatial_ref_sys VALUES (7, 'epsg', 32614, 'undefined');
    CREATE TABLE gpkg_geometry_columns (table_name, column_name, geometry_type_name, srs_id);`);
  for (const [name, features] of Object.entries(layers)) {
    const columns = Object.keys(features[0].properties);
    const table = `"${name.replaceAll('"', '""')}"`;
    database.run(`CREATE TABLE ${table} (geom, ${columns})`);
    database.run("INSERT INTO gpkg_geometry_columns VALUES (?, 'GEOM', 'GEOMETRY', 7)", [name]);
    for (const { properties, geometry, blob } of features) {
      const values = [
        blob ?? (geometry && geometryBlob(shapeOf(geometry, curved), form)),
        ...Object.values(properties),
      ];
      database.run(`INSERT INTO ${table} VALUES (${values.map(() => '?')})`, values);
    }
  }
  if (sql) database.run(sql);
  const bytes = Buffer.from(database.export());
  database.close();
  return bytes;
}
