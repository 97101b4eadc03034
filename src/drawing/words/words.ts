// Every picture can be drawn in English or Spanish. Each file in this folder holds one subject's words in both. The
// Spanish has the type of the English, so a missing translation does not compile.
import { CHARTS } from './charts.js';
import type { Lang } from './lang.js';
import { MAPS } from './maps.js';
import { NAMES } from './names.js';
import { TUNING_CHARTS } from './tuning.js';

export function drawingWords(lang: Lang) {
  return { lang, names: NAMES[lang], maps: MAPS[lang], charts: CHARTS[lang], tuningCharts: TUNING_CHARTS[lang] };
}

export type DrawingWords = ReturnType<typeof drawingWords>;
