/** The files of instances on one map of 8 × 8 square sections, on which a trial takes next to no time. */
function squareStates(names) {
  const features = Array.from({ length: 64 }, (_, id) => {
    const [x, y] = [500_000 + 1000 * (id % 8), 2_000_000 + 1000 * Math.floor(id / 8)];
    const ring = [0, 1, 2, 3, 0].map((corner) => [x + (corner % 3 ? 1000 : 0), y + (corner > 1 ? 1000 : 0)]);
    const properties = { id: id + 1, people: 400 + ((id * 7919) % 900) };
    return { type: 'Feature', properties, geometry: { type: 'Polygon', coordinates: [ring] } };
  });
  const instances = names.map((name, index) => [
    `state-${index}.json`,
    JSON.stringify({ name, map: 'map.geojson', id: 'id', population: 'people', districts: 4 + (index % 3) }),
  ]);
  return { 'map.geojson': JSON.stringify({ type: 'FeatureCollection', features }), ...Object.fromEntries(instances) };
}

/** Those files and `experiment.json`, which runs `settings` on them. */
export function squareExperiment(names, settings) {
  const instances = names.map((_, index) => `state-${index}.json`);
  return { ...squareStates(names), 'experiment.json': JSON.stringify({ instances, ...settings }) };
}
