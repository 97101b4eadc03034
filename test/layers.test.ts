// Biome guards the layers. Here it is shown imports that it must refuse, so that a slip in its settings is noticed.
import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { scratch } from './support/cli.js';

const at = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));
const LAYERS = [...readFileSync(at('docs/architecture.md'), 'utf8').matchAll(/^\| `(\w+)\/`/gm)].map(
  ([, name]) => name,
);

/** The files that Biome finds fault with under one rule. */
function refused(rule, files) {
  const settings = { ...JSON.parse(readFileSync(at('biome.json'), 'utf8')), vcs: { enabled: false } };
  const cwd = scratch({ ...files, 'biome.json': JSON.stringify(settings), 'package.json': '{}' });
  const args = [at('node_modules/@biomejs/biome/bin/biome'), 'lint', '--reporter=github', '--max-diagnostics=none'];
  const { stdout } = spawnSync(process.execPath, args, { cwd, encoding: 'utf8' });
  const found = stdout.replaceAll('\\', '/').matchAll(new RegExp(`${rule},file=.*?(src/.*?),`, 'g'));
  return [...found].map(([, file]) => file).sort();
}

test('every folder of src/ has its place in the manual, and may import only from those above it', () => {
  expect(readdirSync(at('src')).filter((name) => !name.endsWith('.ts'))).toEqual(LAYERS.toSorted());
  const pairs = LAYERS.flatMap((from, row) =>
    LAYERS.map((to, column) => ({ file: `src/${from}/deep/to-${to}.ts`, to, upward: column > row })),
  );
  const files = Object.fromEntries(pairs.map(({ file, to }) => [file, `export type { X } from '../../${to}/a/x.js';`]));
  const wrong = pairs.filter(({ upward }) => upward).map(({ file }) => file);
  const outward = {
    'src/model/disk.ts': "import 'node:fs';",
    'src/search/late.ts': "await import('../instance/x.js');",
  };
  expect(refused('noRestrictedImports', { ...files, ...outward })).toEqual([...wrong, ...Object.keys(outward)].sort());
});

test('two files may not import each other, not even for types', () => {
  const files = {
    'src/model/a.ts': "import type { B } from './b.js';\nexport type A = B[];",
    'src/model/b.ts': "import type { A } from './a.js';\nexport type B = { a: A };",
  };
  expect(refused('noImportCycles', files)).toEqual(Object.keys(files));
});
