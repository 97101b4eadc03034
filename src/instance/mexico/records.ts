// Holds the best plan known for each of INE's instances. See docs/records.md.

import { readFileSync } from 'node:fs';
import { deflateRawSync, inflateRawSync } from 'node:zlib';

export interface PlanRecord {
  objective: number;
  /** The command that found the plan, with its seed. */
  command: string;
  /** Each section's district from 0, as one byte in the map's order. The bytes are deflated and written in base 64. */
  plan: string;
}

export const RECORDS = new URL('../../../states/best-known.json', import.meta.url);

/** Reads the records, which are keyed by the instance's name, such as `mx:jalisco/local`. */
export const bestKnown = (): Record<string, PlanRecord | undefined> => JSON.parse(readFileSync(RECORDS, 'utf8'));

export const packPlan = (plan: Int32Array): string =>
  deflateRawSync(Uint8Array.from(plan), { level: 9 }).toString('base64');

export const unpackPlan = (text: string): Uint8Array => inflateRawSync(Buffer.from(text, 'base64'));
