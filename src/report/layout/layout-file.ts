// A paper needs its own selection of tables and figures, with its own captions, made again whenever the results change.
// A layout is the YAML file that lists them. This file reads and checks it, and items.ts makes each item.

import type { Lang } from '../../drawing/words/lang.js';
import { quoted } from '../../files/names.js';
import { readSettings, type Setting } from '../../files/settings/settings.js';
import type { GridLayout } from '../report.js';
import type { Selection } from '../selection.js';

const MAX_ITEMS = 200;
const SHARED_KEYS = ['name', 'caption', 'instances', 'algorithms', 'where', 'target'];
const GRID_KEYS = ['rows', 'columns', 'statistic'];
/** Safe on every system, and in LaTeX. */
const FILE_NAME = /^(?!(con|prn|aux|nul|com\d|lpt\d)$)[a-z\d][\w-]{0,59}$/i;

export interface LayoutItem {
  /** The item in its file, for messages. */
  setting: Setting;
  kind: 'table' | 'figure';
  /** Which of the report's tables or figures. */
  source: string;
  /** The name of its files. */
  name: string;
  caption?: string;
  note?: string;
  selection: Selection & GridLayout;
}

/** One text, or one for each language. */
function textIn(setting: Setting | undefined, lang: Lang): string | undefined {
  if (setting?.kind !== 'map') return setting?.kind === 'empty' ? '' : setting?.text().trim();
  setting.entries(['en', 'es']);
  return textIn(setting.require(lang, `the text for --lang ${lang}`), lang);
}

function selectionIn(item: Setting): LayoutItem['selection'] {
  const names = (key: string): string[] | undefined =>
    item
      .get(key)
      ?.items()
      .map((each) => each.text());
  const given = {
    instances: names('instances'),
    algorithms: names('algorithms'),
    rows: names('rows'),
    columns: names('columns'),
    statistic: item.get('statistic')?.text(),
    target: item.get('target')?.text(),
    where: item
      .get('where')
      ?.entries()
      .map(([name, values]) => [name, values.items().map((value) => value.scalar())]),
  };
  return Object.fromEntries(Object.entries(given).filter(([, value]) => value !== undefined));
}

export async function readLayout(path: string, lang: Lang): Promise<LayoutItem[]> {
  const { root } = await readSettings(path, true);
  if (root.kind !== 'list') throw root.mustBe('a list, each item starting with `- table:` or `- figure:`');
  if (root.items().length > MAX_ITEMS) throw root.error(`more items than the limit of ${MAX_ITEMS}. Split them up.`);
  const counts = { table: 0, figure: 0 };
  return root.items().map((setting) => {
    if (setting.kind !== 'map') throw setting.error('an item must start with `table:` or `figure:`.');
    setting.entries(['table', 'figure', ...SHARED_KEYS, 'note', ...GRID_KEYS]);
    const kinds = (['table', 'figure'] as const).filter((key) => setting.get(key));
    if (kinds.length !== 1) throw setting.error('an item needs either `table` or `figure`, such as `table: grid`.');
    const [kind] = kinds;
    const source = setting.require(kind, '').text();
    const gridKey = source === 'grid' ? undefined : GRID_KEYS.find((key) => setting.get(key));
    if (gridKey) throw setting.error(`\`${gridKey}\` goes only with \`table: grid\`, not with ${quoted(source)}.`);
    setting.entries([
      kind,
      ...SHARED_KEYS,
      ...(kind === 'table' ? ['note'] : []),
      ...(source === 'grid' ? GRID_KEYS : []),
    ]);
    counts[kind]++;
    const name = setting.get('name');
    if (name && !FILE_NAME.test(name.text()))
      throw name.mustBe('a file name of up to 60 letters without accents, digits, - and _');
    return {
      setting,
      kind,
      source,
      name: name?.text() ?? `${kind}-${counts[kind]}`,
      caption: textIn(setting.get('caption'), lang) || undefined,
      note: textIn(setting.get('note'), lang),
      selection: selectionIn(setting),
    };
  });
}
