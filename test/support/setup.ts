import { afterAll } from 'vitest';
import { removeScratch } from './cli.js';

afterAll(removeScratch);
