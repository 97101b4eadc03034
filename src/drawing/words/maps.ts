import { counted } from '../../model/words.js';
import { formatWhole } from '../format.js';
import { agree, del } from './grammar.js';

const en = {
  district: 'District',
  columns: ['Population', 'Deviation', 'C1', 'C2'],
  tip: (name: string, [people, deviation, c1, c2]: string[]) =>
    `District ${name}: ${people} people (${deviation}), C1 ${c1}, C2 ${c2}`,
  outOfRange: (percent: number) => `* Out of range: beyond ±${percent}% of the mean.`,
  municipalBorders: 'White lines are municipal borders.',
  remoteIslands: 'Remote islands are left off the map.',
  districts: (count: number) => counted(count, 'district'),
  divisions: (fractions: number, exceptions: number) => [
    counted(fractions, 'fraction'),
    counted(exceptions, 'exception'),
  ],
  validity: (valid: boolean): string => (valid ? 'valid' : 'not valid'),
  synthetic: (name: string) => `${name} (synthetic)`,

  sideBySide: (instance: string) => `Plans of ${instance}`,
  matchedColours: 'Matched districts have the same colour.',
  difference: (plan: string, first: string) => `What ${plan} moves from ${first}`,
  moved: (sections: number, people: number) =>
    `${counted(sections, 'section')}, ${counted(Math.round(people), 'person', 'people')}`,
  movedKey: (plan: string) => `Dark: sections that moved, in a ring if small. Lines and numbers are those of ${plan}.`,

  asRead: (name: string) => `${name}: the map as it was read`,
  sections: (count: number, synthetic: boolean) => counted(count, synthetic ? 'synthetic section' : 'section'),
  matchedWithin: (distance: number, metres: boolean) =>
    `borders matched within ${distance} ${metres ? 'm' : 'map units'}`,
  at: (sections: string) => `at ${sections}`,
  spots: {
    repair: 'Mended border',
    gap: 'Gap',
    overlap: 'Overlap',
    crossing: 'Outline that crosses itself',
    no_area: 'Section without area',
    link: 'Link, as to an island',
  },
};

const es: typeof en = {
  district: 'Distrito',
  columns: ['Población', 'Desviación', 'C1', 'C2'],
  tip: (name, [people, deviation, c1, c2]) =>
    `Distrito ${name}: ${people} habitantes (${deviation}), C1 ${c1}, C2 ${c2}`,
  outOfRange: (percent) => `* Fuera de rango: más allá de ±${percent}% de la media.`,
  municipalBorders: 'Las líneas blancas son límites municipales.',
  remoteIslands: 'Las islas lejanas quedan fuera del mapa.',
  districts: (count) => counted(count, 'distrito'),
  divisions: (fractions, exceptions) => [
    counted(fractions, 'fracción', 'fracciones'),
    counted(exceptions, 'excepción', 'excepciones'),
  ],
  validity: (valid) => (valid ? 'válido' : 'no válido'),
  synthetic: (name) => `${name} (datos sintéticos)`,

  sideBySide: (instance) => `Escenarios de ${instance}`,
  matchedColours: 'Los distritos que se corresponden tienen el mismo color.',
  difference: (plan, first) => `Cambios ${del(plan)} respecto ${del(first)}`,
  moved: (sections, people) =>
    `${counted(sections, 'sección', 'secciones')}, ${counted(Math.round(people), 'habitante')}`,
  movedKey: (plan) =>
    `En oscuro, las secciones que cambian de distrito; en un círculo, si son pequeñas. Los límites y los números son los ${del(plan)}.`,

  asRead: (name) => `${name}: el mapa tal como se leyó`,
  sections: (count, synthetic) =>
    `${formatWhole(count)} ${agree(count, 'sección', 'secciones')}${synthetic ? agree(count, ' sintética', ' sintéticas') : ''}`,
  matchedWithin: (distance, metres) =>
    `límites empatados con una tolerancia de ${distance} ${metres ? 'm' : 'unidades del mapa'}`,
  at: (sections) => `en ${sections}`,
  spots: {
    repair: 'Límite reparado',
    gap: 'Hueco',
    overlap: 'Traslape',
    crossing: 'Contorno que se cruza',
    no_area: 'Sección sin área',
    link: 'Enlace, como el de una isla',
  },
};

export const MAPS = { en, es };
