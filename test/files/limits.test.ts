import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { LIMITS, megabytes } from '../../src/files/limits.js';

test.each(Object.entries(LIMITS))('the manual states the limit %s', (name, limit) => {
  const [, section] = readFileSync(new URL('../../docs/inputs.md', import.meta.url), 'utf8').split('## Limits');
  expect(section).toContain(` ${name.endsWith('Bytes') ? megabytes(limit) : limit.toLocaleString('en-US')}`);
});
