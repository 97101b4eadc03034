// Each file here has one subject's words. Its Spanish is typed as its English, so a missing translation does not
// compile.
import type { Lang } from '../../drawing/words/lang.js';
import { drawingWords } from '../../drawing/words/words.js';
import { ANSWER } from './answer.js';
import { CAUTIONS } from './cautions.js';
import { COLUMNS } from './columns.js';
import { COMPARE } from './compare.js';
import { FINDINGS } from './findings.js';
import { PAGE } from './page.js';
import { TABLES } from './tables.js';
import { TUNING } from './tuning.js';
import { VERDICTS } from './verdicts.js';

export function wordsOf(lang: Lang) {
  return {
    ...drawingWords(lang),
    answer: ANSWER[lang],
    cautions: CAUTIONS[lang],
    columns: COLUMNS[lang],
    compare: COMPARE[lang],
    findings: FINDINGS[lang],
    page: PAGE[lang],
    tables: TABLES[lang],
    tuning: TUNING[lang],
    verdicts: VERDICTS[lang],
  };
}

/** All that a report says, in one language. */
export type Words = ReturnType<typeof wordsOf>;

export const ENGLISH = wordsOf('en');
