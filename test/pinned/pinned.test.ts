// expected.json was written by release ad2c341, and is never written again.
import { appendFileSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import * as library from '../../src/index.js';
import { deslinde, scratch } from '../support/cli.js';
import { describeWithStates } from '../support/needs.js';
import { MADE_UP_CASES, REAL_CASES } from './cases.js';

const EXPECTED = JSON.parse(readFileSync(new URL('expected.json', import.meta.url), 'utf8'));

/** The last digit of `**` changed in Node 24, so there the figures are compared to twelve digits. */
function comparable(results) {
  const rounds = Number.parseInt(process.versions.node, 10) >= 24;
  const round = (_, value) => (rounds && typeof value === 'number' ? Number(value.toPrecision(12)) : value);
  return JSON.parse(JSON.stringify(results, round));
}

function realState(name, kind) {
  const out = scratch();
  expect(deslinde(['fetch', name, '--out', out]).status).toBe(0);
  const file = join(out, name, `${kind}.yaml`);
  appendFileSync(file, 'detached_pieces: joined\n');
  return file;
}

test.each(Object.keys(MADE_UP_CASES))('%s', { tags: 'slow' }, async (name) => {
  expect(comparable(await MADE_UP_CASES[name](library, scratch()))).toEqual(comparable(EXPECTED[name]));
});

describeWithStates('real states', () => {
  test.each(Object.keys(REAL_CASES))('%s', async (name) => {
    expect(comparable(await REAL_CASES[name](library, scratch(), realState))).toEqual(comparable(EXPECTED[name]));
  });
});
