// The page of `compare` shows which of several plans ranks first, and where each differs from the first plan given. It
// has the ranking, the maps side by side, and the districts and sections in detail. tables.ts makes its tables.
import { differenceMap, sideBySide } from '../../drawing/map/comparison.js';
import type { Instance } from '../../instance/load.js';
import type { PageOutput } from '../output.js';
import { type Content, html } from '../page/html.js';
import { pageOf } from '../page/page.js';
import { figureMarkup, leadMarkup, savedTable } from '../page/parts.js';
import type { ReportTable } from '../tables/table.js';
import type { Words } from '../words/words.js';
import {
  matchedDistrictsTable,
  movedTable,
  type PlanInComparison,
  plansTable,
  rankingSentence,
  reasonSentences,
  violationsTable,
} from './tables.js';

const MAX_MAPS = 12;

/** Adds the tables and maps to `output`, and returns the page. */
export async function comparisonPage(
  output: PageOutput,
  { data: { name: own, synthetic, shapes }, rules }: Instance,
  plans: PlanInComparison[],
  words: Words,
): Promise<string> {
  const { compare, page } = words;

  const name = synthetic ? words.maps.synthetic(own) : own;
  const tables = async (...all: ReportTable[]): Promise<Content> => {
    const saved = [];
    for (const table of all) saved.push(await output.addTable(table));
    return saved.map((table) => table.rows.length > 0 && savedTable(table, words));
  };

  const maps: Content[] = [];
  if (shapes) {
    const drawn = plans.slice(0, MAX_MAPS).map((plan) => ({ ...plan, rules, shapes }));
    const differences = drawn.slice(1).map((plan, at) => differenceMap(plan, plans[0].title, at + 2, words));
    for (const picture of [sideBySide(name, drawn, words), ...differences])
      maps.push(figureMarkup(await output.addPicture(picture), words));
    if (drawn.length < plans.length)
      maps.push(html`<p class="note">${compare.someMaps(drawn.length, plans.length)}</p>`);
  } else maps.push(html`<p>${page.noOutlines}</p>`);

  const ranking = await tables(plansTable(plans, rules.territory, words), violationsTable(plans, words));
  const details = await tables(matchedDistrictsTable(plans, words), movedTable(plans, rules.territory, words));
  const sections = [
    { id: 'maps', title: compare.sections.maps, body: maps },
    { id: 'details', title: compare.sections.details, body: details },
  ];
  const body = html`<section id="ranking" aria-label="${compare.sections.ranking}">
${leadMarkup([rankingSentence(plans, words), ...reasonSentences(plans, words)], words)}
${ranking}</section>`;
  return pageOf(
    { title: compare.title(name), scope: compare.scope(plans.length, plans[0].title), body },
    sections,
    words,
  );
}
