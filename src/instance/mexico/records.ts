// The best plan known for each of INE's instances. See docs/records.md.
import { readFileSync } from 'node:fs';
import { deflateRawSync, inflateRawSync } from 'node:zlib';

export interface PlanRecord {
  objective: number;
  /** What found it, with its seed. */
  command: string;
  /** A byte for each section, in the map's order: its district from 0. Deflated, in base 64. */
  plan: string;
}

export const RECORDS = new URL('../../../states/best-known.json', import.meta.url);

/** By the instance's name, such as `mx:jalisco/local`. */
export const bestKnown = (): Record<string, PlanRecord | undefined> => JSON.parse(readFileSync(RECORDS, 'utf8'));

export const packPlan = (plan: Int32Array): string =>
  deflateRawSync(Uint8Array.from(plan), { level: 9 }).toString('base64');

export const unpackPlan = (text: string): Uint8Array => inflateRawSync(Buffer.from(text, 'base64'));
