import { join } from 'node:path';
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { writeTown } from '../../scripts/support/sweeps.js';
import { loadExperiment } from '../../src/experiment/experiment-file.js';
import { parseSettings, readSettings } from '../../src/files/settings/settings.js';
import { readLayout } from '../../src/report/layout/layout-file.js';
import { scratch } from '../support/cli.js';
import { geojson, read, refusal, squares } from '../support/instances.js';

function plain(setting) {
  if (setting.kind === 'map') return Object.fromEntries(setting.entries().map(([key, value]) => [key, plain(value)]));
  if (setting.kind === 'list') return setting.items().map(plain);
  return setting.kind === 'empty' ? null : setting.scalar();
}
const parsed = (text) => plain(parseSettings(text, 'f.yaml'));

describe('a file as people type or save it', () => {
  const CLEAN = 'name: León\ngrid:\n  - alpha: [0.9, 0.95]\n    L: 1000000\n    strict: true\n';
  const EXPECTED = { name: 'León', grid: [{ alpha: [0.9, 0.95], L: 1e6, strict: true }] };
  test.each(
    Object.entries({
      'byte-order mark': `\ufeff${CLEAN}`,
      'UTF-16': iconv.encode(CLEAN, 'utf-16le', { addBOM: true }),
      'UTF-16, big-endian, unmarked': iconv.encode(CLEAN, 'utf-16be'),
      'windows-1252': iconv.encode(CLEAN, 'windows-1252'),
      CRLF: CLEAN.replaceAll('\n', '\r\n'),
      CR: CLEAN.replaceAll('\n', '\r'),
      tabs: CLEAN.replace('  - alpha', '\t- alpha').replaceAll('    ', '\t  '),
      'one tab among spaces': CLEAN.replace('    L', '\tL'),
      'smart quotes': CLEAN.replace('León', '“León”'),
      'no-break space': CLEAN.replace('L: ', 'L:\u00a0'),
      α: CLEAN.replace('alpha', 'α'),
      '1e6': CLEAN.replace('1000000', '1e6'),
      '1_000_000': CLEAN.replace('1000000', '1_000_000'),
      'a number in quotes': CLEAN.replace('1000000', '"1000000"'),
      TRUE: CLEAN.replace('true', 'TRUE'),
      'a code fence': `\`\`\`yaml\n${CLEAN}\`\`\`\n`,
      'anchors and merges':
        'name: León\ngrid:\n  - <<: &base { L: 1e6, strict: no }\n    alpha: [0.9,0.95]\n    strict: yes',
      JSON: JSON.stringify(EXPECTED),
      'JSON with tabs, a comment and a last comma': `// mine\n${JSON.stringify(EXPECTED, null, '\t').replace('true', 'true,')}`,
    }),
  )('%s', async (_, content) => {
    const { root } = await readSettings(join(scratch({ 'f.yaml': content }), 'f.yaml'));
    expect(plain(root)).toEqual(EXPECTED);
  });
});

test('a value is text or a number as the caller asks', () => {
  const root = parseSettings('id: 007\nsides: .inf\nname: 1,5', 'f.yaml');
  expect([root.get('id').text(), root.get('id').number(), root.get('name').text()]).toEqual(['007', 7, '1,5']);
  expect(root.get('sides').scalar()).toBe(Infinity);
});

test.each(['[1,2]', '[10,20,50]', '[0,1]', '[0,0.5,1]', '[100,200]', '[0, 95]', '[1,1.2, 1.5]'])(
  '%s is a list',
  (list) => {
    expect(parsed(`a: ${list}`).a).toEqual(JSON.parse(list));
  },
);

test.each([
  '[0,95]',
  '0,95',
  '[0,9,0,95]',
  '[0,9; 0,95]',
  '[1, 1,2, 1,5]',
  '[1,000]',
  '1,000,000',
  '{ a: 1,5 }',
  '1.000.000',
])('%s is refused as a number with a separator', async (value) => {
  expect(await refusal(() => parsed(`seed: 1\nalpha: ${value}`))).toMatch(/^f\.yaml, line 2: .*decimal comma/);
});

test.each([
  ['a: 1\nb: 2\na: 3', /line 3: `a` is given twice, here and on line 1/],
  ['α: 1\nalpha: 2', /line 2: `alpha` is given twice/],
  ['districts:3\nmap: x', /line 1: write `key: value`/],
  ['a: [1, 2\nb: 3', /line 2: this is not valid YAML/],
  ['a: 1\n---\nb: 2', /line 2: a second document/],
  ['map: "C:\\maps\\x.shp"', /backslash/],
  ['a:\n  b:\n\tc: 1', /line 3: .*tab/],
  ['# nothing', /the file is empty/],
  ['- 1', /must be made of `key: value` pairs/],
  ['a: *x', /names no anchor/],
  ['a: &x [*x]', /passes the limit/],
  [`a: ${'['.repeat(100_000)}`, /nested past the limit of 32/],
  [`a:\n${'- '.repeat(100_000)}x`, /nested past the limit of 32/],
])('fault %# is named with its line', async (text, message) => {
  expect(await refusal(() => parsed(text))).toMatch(message);
});

test('an alias bomb is refused', async () => {
  const levels = Array.from({ length: 9 }, (_, level) => `k${level + 1}: &k${level + 1} [${`*k${level}, `.repeat(9)}]`);
  expect(await refusal(() => parsed(['k0: &k0 x', ...levels].join('\n')))).toMatch(/limit of 200,000 values/);
});

test.each([
  ['aplha', 'alpha'],
  ['t0', 'T0'],
  ['replicas', 'replicates'],
  ['evals', undefined],
  ['__proto__', undefined],
])('the unknown key %s suggests %s', async (key, suggestion) => {
  const root = parseSettings(`seed: 1\n${key}: 2`, 'f.yaml');
  const message = await refusal(() => root.entries(['seed', 'alpha', 'Tf', 'T0', 'replicates']));
  expect(message).toContain(`f.yaml, line 2: unknown key \`${key}\``);
  expect(/Did you mean `(.*)`/.exec(message)?.[1]).toBe(suggestion);
});

test('a file that is missing, a folder or too large is refused', async () => {
  const folder = scratch({ 'state.yaml': 'a: 1', 'large.yaml': '#'.repeat(2 ** 20 + 1) });
  expect(await refusal(readSettings(join(folder, 'state.yml')))).toMatch(/no such file. Did you mean `state.yaml`/);
  expect(await refusal(readSettings(folder))).toMatch(/is a folder/);
  expect(await refusal(readSettings(join(folder, 'large.yaml')))).toMatch(/limit of 1 MB/);
});

function experiment(lines) {
  const folder = scratch({ 'e.yaml': `instances: [town.yaml]\n${lines}\n` });
  writeTown(folder);
  return loadExperiment(join(folder, 'e.yaml'), {});
}

describe('a point that may separate thousands', () => {
  const sa = (entry) => `grid: [{ algorithm: sa, ${entry} }]`;
  const command = (declared, entry) =>
    `algorithms: { mine: { command: [node], parameters: { steps: ${declared} } } }\ngrid: [{ algorithm: mine, ${entry} }]`;

  test.each([
    sa('evaluations: 20.000'),
    sa('evaluations: [1e4, "20.000"]'),
    sa('L: 20.000'),
    sa('evaluations: { from: 10, to: 20.000, step: 5 }'),
    sa('evaluations: { between: [10, 20.000] }'),
    `replicates: 20.000\n${sa('a: 2')}`,
    `seed: 20.000\n${sa('a: 2')}`,
    command('{ default: 5, integer: true }', 'steps: 20.000'),
    command('{ default: 20.000, integer: true }', 'steps: 5'),
    command('5000', 'steps: 20.000'),
  ])('is refused where a whole number is wanted: %s', async (lines) => {
    expect(await refusal(experiment(lines))).toMatch(/line \d: .*"20\.000".*thousands separator\. Write 20000, or 20 /);
  });

  test.each(['1.000.000', '20 000', '"20,000"'])('so is %s', async (value) => {
    const root = parseSettings(`seed: ${value}`, 'f.yaml');
    expect(await refusal(() => root.get('seed').number('whole', Number.isInteger))).toMatch('thousands separator');
  });

  test.each([
    ['2e5', 200_000],
    ['1.5e6', 1_500_000],
    ['1.000e3', 1000],
    ['20.0', 20],
    ['20_000', 20_000],
  ])('%s is a whole number', (value, meant) => {
    expect(parseSettings(`seed: ${value}`, 'f.yaml').get('seed').number('whole', Number.isInteger)).toBe(meant);
  });

  test('is a decimal point where fractions are allowed', async () => {
    const { grid } = await experiment(sa('a: 2.000, T0: 1.500, L: { from: 8, to: 27, times: 1.500 }'));
    expect(grid).toEqual([{ algorithm: 'sa', a: [2], T0: [1.5], L: [8, 12, 18, 27] }]);
  });
});

describe('keys that start with x- hold anchors', () => {
  test('in an experiment, also inside its grid', async () => {
    const text = `x-common: &common { algorithm: sa, evaluations: 1e3 }
grid:
  - { <<: *common, x-fast: &fast 0.8, alpha: *fast }
  - { <<: [{ evaluations: 50 }, *common], alpha: 0.9 }`;
    const { grid } = await experiment(text);
    expect(grid).toEqual([
      { algorithm: 'sa', alpha: [0.8], evaluations: [1000] },
      { algorithm: 'sa', alpha: [0.9], evaluations: [50] },
    ]);
  });

  test('in an instance, while a column of that name stays a column', async () => {
    const map = geojson(squares((unit) => ({ 'x-zone': Number(unit < 4) })));
    const keys = { 'x-goal': '&goal { a: 3 }', objective: '{ <<: *goal, x-unused: 1 }', filter: '{ x-zone: 1 }' };
    const { objective, territory } = await read(keys, { 'map.geojson': map });
    expect([objective.a, territory.ids.length]).toEqual([3, 4]);
  });

  test('in a layout, as an item of their own or within one', async () => {
    const text = '- x-common: &common { caption: Costs }\n- { table: grid, <<: *common, x-note: 1 }';
    const items = await readLayout(join(scratch({ 'l.yaml': text }), 'l.yaml'), 'en');
    expect(items).toMatchObject([{ name: 'table-1', caption: 'Costs' }]);
  });
});

describe('a backslash between double quotes', () => {
  test.each([String.raw`dir\test.yaml`, String.raw`C:\\mis mapas\nuevo.shp`, String.raw`maps\01.gpkg`])(
    'is refused in the path %s',
    async (path) => {
      const message = await refusal(() => parsed(`seed: 1\ninstances: ["${path}"]`));
      expect(message).toMatch(/^f\.yaml, line 2: .*backslash.*Write paths with `\/`/);
    },
  );

  test.each([String.raw`dir\\test.yaml`, String.raw`le\u00f3n.shp`, String.raw`One line.\nSee other.yaml`])(
    'keeps its meaning in %s',
    (text) => {
      expect(parsed(`a: "${text}"`).a).toBe(JSON.parse(`"${text}"`));
    },
  );

  test('is named as the cause of a missing file', async () => {
    expect(await refusal(readSettings(join(scratch(), 'dir\the map.yaml')))).toMatch(/no such file.*backslash/);
  });
});
