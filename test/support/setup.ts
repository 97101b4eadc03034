import { takeCoverage } from 'node:v8';
import { afterAll } from 'vitest';
import { removeScratch } from './cli.js';

afterAll(removeScratch);
// Vitest kills its processes, so they would never write their counts for `npm run coverage`.
if (process.env.NODE_V8_COVERAGE) afterAll(() => takeCoverage());
