/** A folded heading of a whole population, of any year. */
export const POPULATION_LIKE =
  /^((pobtot|poblacion|population|habitantes|totpop|po[bp])( total)?|tot(al)? (population|pop))( ?(\d\d|\d{4}))?$/;

/** How a table may head the map's own ids. `solve` adds the prefix where the heading would mean something else. */
export const mapIdHeadings = (heading: string): string[] => [`map_${heading}`, heading];

/** The headings under which INE, INEGI, the US census and GerryChain users keep each kind of column, likeliest first. */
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
