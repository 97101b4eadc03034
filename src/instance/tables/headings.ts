/** Matches the heading of a total population of any year, once its case and accents are folded. */
export const POPULATION_LIKE =
  /^((pobtot|poblacion|population|habitantes|totpop|po[bp])( total)?|tot(al)? (population|pop))( ?(\d\d|\d{4}))?$/;

/**
 * Lists the headings under which a table may hold the map's ids. Deslinde's own tables add the prefix `map_` where the
 * plain heading would be read as another column.
 */
export const mapIdHeadings = (heading: string): string[] => [`map_${heading}`, heading];

/** The headings that INE, INEGI, the US census and GerryChain users give each kind of column, likeliest first. */
export const HEADINGS = {
  id: ['seccion', 'cve_seccion', 'cve_secc', 'secc', 'section', 'geoid', 'geoid20', 'geoid10', 'cvegeo', 'unit', 'id'],
  population: [
    'pobtot',
    'poblacion',
    'poblacion_total',
    'pob_total',
    'pob',
    'habitantes',
    'population',
    'totpop',
    'total_population',
    'total_pop',
    'tot_pop',
    'pop',
  ],
  municipality: [
    'municipio',
    'cve_mun',
    'mun',
    'municipality',
    'alcaldia',
    'nom_mun',
    'county',
    'countyfp',
    'countyfp20',
    'countyfp10',
  ],
  state: [
    'entidad',
    'cve_ent',
    'ent',
    'estado',
    'edo',
    'edon',
    'nom_ent',
    'state',
    'statefp',
    'statefp20',
    'statefp10',
  ],
  district: ['distrito', 'district', 'distrito_f', 'distrito_federal', 'dto', 'cd', 'distrito_l', 'distrito_local'],
  set: ['conjunto', 'set'],
  districts: ['distritos', 'districts'],
  group: ['grupo', 'group'],
  from: ['origen', 'origin', 'from', 'desde', 'municipio1', 'municipality1'],
  to: ['destino', 'destination', 'to', 'hasta', 'municipio2', 'municipality2'],
  minutes: ['minutos', 'minutes', 'tiempo', 'time', 'travel_time'],
};

/** The usual headings of ids, but for `id`, under which many programs put row numbers. */
export const ID_HEADINGS = HEADINGS.id.filter((heading) => heading !== 'id');
