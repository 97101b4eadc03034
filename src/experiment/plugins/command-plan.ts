// The plan that a command writes.
import { readFileSync, statSync } from 'node:fs';
import { parse } from 'csv-parse/sync';
import { LIMITS, megabytes } from '../../files/limits.js';
import { quoted } from '../../files/names.js';
import { decodeText } from '../../files/text.js';
import type { Assignment } from '../../model/problem.js';
import { counted, listSome } from '../../model/words.js';
import { PluginFailure } from './plugin.js';

export interface Answer {
  /** Each node's district, numbered in the order in which `labels` has them. */
  districtOf: Assignment;
  labels: string[];
  evaluations?: number;
}

type Content = { rows: unknown[][]; evaluations?: unknown };

const wrong = (cause: string): PluginFailure => new PluginFailure(`wrote a plan that ${cause}.`);

function fromJson(text: string): Content {
  const whole = JSON.parse(text);
  const { plan = whole, evaluations } = whole;
  if (typeof plan !== 'object' || plan === null) throw new Error('`plan` must be a list of districts');
  return { rows: Object.entries(plan).filter(([key]) => key !== 'evaluations'), evaluations };
}

function fromCsv(text: string): Content {
  const rows: string[][] = parse(text, {
    delimiter: [',', ';', '\t'],
    trim: true,
    skip_records_with_empty_values: true,
    skip_empty_lines: true,
  });
  if (rows.some(({ length }) => length !== 2)) throw new Error('each row must be a node and its district');
  return { rows: /^\d/.test(rows[0]?.[0]) ? rows : rows.slice(1) };
}

function contentOf(path: string): Content {
  const file = statSync(path, { throwIfNoEntry: false });
  if (!file?.isFile() || file.size === 0) throw new PluginFailure('wrote no plan to the path in its last argument.');
  if (file.size > LIMITS.pluginOutputBytes) throw wrong(`is larger than ${megabytes(LIMITS.pluginOutputBytes)}`);
  try {
    const text = decodeText(readFileSync(path)).trim();
    return /^[[{]/.test(text) ? fromJson(text) : fromCsv(text);
  } catch (error) {
    throw wrong(`cannot be read as JSON or CSV: ${quoted((error as Error).message)}`);
  }
}

export function readAnswer(path: string, nodes: number): Answer {
  const { rows, evaluations = null } = contentOf(path);
  const districtOf = new Int32Array(nodes).fill(-1);
  const numbers = new Map<string, number>();
  for (const [id, district] of rows) {
    const node = /^\d+$/.test(String(id)) ? Number(id) : nodes;
    if (node >= nodes) throw wrong(`has the node ${quoted(String(id))}, but the nodes are 0 to ${nodes - 1}`);
    if (districtOf[node] >= 0) throw wrong(`has node ${node} twice`);
    if (typeof district !== 'number' && (typeof district !== 'string' || district === '')) continue;
    const label = String(district);
    if (!numbers.has(label)) numbers.set(label, numbers.size);
    districtOf[node] = numbers.get(label) as number;
  }
  const missing = [...districtOf.keys()].filter((node) => districtOf[node] < 0).map(String);
  if (missing.length > 0) throw wrong(`gives no district to ${counted(missing.length, 'node')} (${listSome(missing)})`);
  if (evaluations !== null && !(Number.isSafeInteger(evaluations) && (evaluations as number) >= 0)) {
    throw wrong('has `evaluations` other than a whole number from 0 up');
  }
  const labels = [...numbers.keys()].map((label) => label.slice(0, 20));
  return { districtOf, labels, evaluations: (evaluations as number | null) ?? undefined };
}
