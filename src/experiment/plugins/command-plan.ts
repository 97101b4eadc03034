// Reads the plan that a command wrote. It may be JSON, or any table that `score` reads, and it may list either the
// nodes of the dual graph or the sections of the map.
import { readFileSync, statSync } from 'node:fs';
import { LIMITS, megabytes } from '../../files/limits.js';
import { quoted } from '../../files/names.js';
import type { Cell } from '../../files/table/cells.js';
import { isMissing } from '../../files/table/numbers.js';
import { parseTable, Table } from '../../files/table/table.js';
import { decodeText } from '../../files/text.js';
import { HEADINGS } from '../../instance/tables/headings.js';
import { Keys, labelOf } from '../../instance/tables/keys.js';
import { planColumns } from '../../instance/tables/plan-columns.js';
import { InputError } from '../../model/errors.js';
import type { Assignment } from '../../model/problem.js';
import { counted, listSome } from '../../model/words.js';
import { PluginFailure } from './plugin.js';

export interface CommandPlan {
  /** Each node's district, as an index in `labels`. */
  districtOf: Assignment;
  labels: string[];
  evaluations?: number;
}

/** What the first column of a plan may list. */
interface Listing {
  noun: 'node' | 'section';
  keys: Keys;
  headings: string[];
  /** The node of each key. */
  nodeOf: number[];
}

const NODE_HEADINGS = ['node', 'node_id', 'nodo'];
/** These headings are used for nodes as well as for sections. */
const VAGUE_HEADINGS = ['id', 'unit'];
const SECTION_HEADINGS = HEADINGS.id.filter((heading) => !VAGUE_HEADINGS.includes(heading));
const FILE = 'the plan';

const wrong = (cause: string): PluginFailure => new PluginFailure(`wrote a plan that ${cause}.`);
const isObject = (value: unknown): value is Record<string, unknown> => typeof value === 'object' && value !== null;

function tableOf(header: string[], rows: unknown[][]): Table {
  const cellOf = (value: unknown): Cell => (typeof value === 'number' || typeof value === 'string' ? value : '');
  const numbered = rows.map((values, row) => ({ line: row + 1, cells: values.map(cellOf) }));
  return new Table({ name: FILE, rowWord: 'row', skipped: [] }, header, numbered);
}

/** Takes a list or an object of districts, a list of pairs, or a table as pandas and jsonlite write one. */
function tableOfJson(plan: unknown): Table {
  if (!isObject(plan)) throw new SyntaxError('`plan` must be a list of districts');
  if (Array.isArray(plan.columns) && Array.isArray(plan.data) && plan.data.every(Array.isArray)) {
    return tableOf(plan.columns.map(String), plan.data);
  }
  const entries = Object.entries(plan).filter(([key]) => key !== 'evaluations');
  const parts = entries.map(([, value]) => value);
  if (parts.length === 0 || !parts.every(isObject)) return tableOf([], entries);
  if (Array.isArray(plan)) {
    if (parts.every(Array.isArray)) return tableOf([], parts as unknown as unknown[][]);
    const header = Object.keys(parts[0]);
    return tableOf(
      header,
      parts.map((record) => header.map((heading) => record[heading])),
    );
  }
  if (parts.length === 1) return tableOf([], Object.entries(parts[0]));
  return tableOf(
    entries.map(([heading]) => heading),
    Object.keys(parts[0]).map((row) => parts.map((column) => column[row])),
  );
}

/** Reads JSON Lines, with a record on each line, as the list of those records. */
function parseJson(text: string): ReturnType<typeof JSON.parse> {
  const lines = text.split(/\s*\n\s*/);
  const isJsonLines = lines.length > 1 && lines.every((line) => /^\{.*\}$/.test(line));
  return JSON.parse(isJsonLines ? `[${lines.join()}]` : text);
}

function readJson(text: string): { table: Table; evaluations?: number } {
  const whole = parseJson(text);
  if (whole.error && !whole.plan) {
    throw new PluginFailure(`wrote an error in place of a plan: ${JSON.stringify(whole.error).slice(0, 500)}.`);
  }
  const { plan = whole, evaluations: count = null } = whole;
  // R's jsonlite writes a single number as a list of one.
  const evaluations = Array.isArray(count) && count.length === 1 ? count[0] : count;
  if (evaluations !== null && !(Number.isSafeInteger(evaluations) && evaluations >= 0)) {
    throw wrong('has `evaluations` other than a whole number from 0 up');
  }
  return { table: tableOfJson(plan), evaluations: evaluations ?? undefined };
}

function readBytes(path: string): Buffer {
  const file = statSync(path, { throwIfNoEntry: false });
  if (!file?.isFile() || file.size === 0) throw new PluginFailure('wrote no plan to the path in its last argument.');
  if (file.size > LIMITS.pluginOutputBytes) throw wrong(`is larger than ${megabytes(LIMITS.pluginOutputBytes)}`);
  const bytes = readFileSync(path);
  // `numpy.savetxt` puts "# " before the headings, which would pass for one more column.
  return bytes.toString('latin1', 0, 2) === '# ' ? bytes.subarray(2) : bytes;
}

/**
 * A single column or row holds the districts in the order of the nodes, as `numpy.savetxt` and R's `cat` write them.
 */
function tableOfVector(text: string, nodes: number): Table | undefined {
  const lines = text.split(/\s*[\r\n]\s*/);
  const row = lines.length === 1 ? lines[0].split(/[\s,;]+/) : [];
  if (row.length === nodes && row.every((cell) => /^\d/.test(cell))) return tableOf([], [...row.entries()]);
  if (lines.some((line) => /[\s,;|]/.test(line))) return undefined;
  const hasHeading = lines.length === nodes + 1 && /^"?\p{L}/u.test(lines[0]);
  const districts = lines.slice(hasHeading ? 1 : 0);
  return districts.length === nodes ? tableOf([], [...districts.entries()]) : undefined;
}

/** Returns the label of each node's district. */
function labelsOfNodes(table: Table, { noun, keys, headings, nodeOf }: Listing, districts: number): string[] {
  const option = 'a table that holds no other plan';
  const options = { keys, idHeadings: headings, districts, option, warnings: [] };
  // In a table that is incomplete anyway, a few districts' numbers could pass for ids and garble the message.
  const canSearch = table.header.length > 0 || table.rows.length === nodeOf.length;
  const [idColumn, districtColumn] = canSearch ? planColumns(table, options) : [0, 1];
  const labelOfKey = new Map<number, string | undefined>();
  for (const row of table.rows.keys()) {
    const id = `${table.cell(row, idColumn)}`;
    const key = keys.find(id);
    if (key < 0) {
      const known = noun === 'node' ? `the nodes are 0 to ${nodeOf.length - 1}` : 'the map has none of that name';
      throw wrong(`has the ${noun} ${quoted(id)}, but ${known}`);
    }
    if (labelOfKey.has(key)) throw wrong(`has ${noun} ${keys.names[key]} twice`);
    const cell = table.cell(row, districtColumn);
    labelOfKey.set(key, isMissing(cell) ? undefined : labelOf(`${cell}`));
  }
  const missing = keys.names.filter((_, key) => labelOfKey.get(key) === undefined);
  if (missing.length > 0) throw wrong(`gives no district to ${counted(missing.length, noun)} (${listSome(missing)})`);
  const labels: string[] = [];
  for (const [key, node] of nodeOf.entries()) {
    const label = labelOfKey.get(key) as string;
    labels[node] ??= label;
    if (labels[node] !== label) throw wrong(`divides node ${node}: section ${keys.names[key]} is in another district`);
  }
  return labels;
}

/** Reads the rows as nodes or as sections, whichever fits. If both fit, they are nodes unless the heading says not. */
function labelsOf(table: Table, nodes: Listing, sections: Listing, districts: number): string[] {
  const saysSections = table.find(...SECTION_HEADINGS) >= 0;
  const saysNodes = table.find(...NODE_HEADINGS) >= 0;
  const listings = saysNodes ? [nodes, ...(saysSections ? [sections] : [])] : [nodes, sections];
  if (saysSections && !saysNodes) listings.reverse();
  const failures = new Map<Listing, unknown>();
  for (const listing of listings) {
    try {
      return labelsOfNodes(table, listing, districts);
    } catch (error) {
      failures.set(listing, error);
    }
  }
  // The fault is told in the terms that the command more likely meant.
  const matches = ({ keys }: Listing): number => table.rows.filter(({ cells }) => keys.has(`${cells[0]}`)).length;
  throw failures.get(listings.toSorted((a, b) => matches(b) - matches(a))[0]);
}

/** `sectionsOfNodes` has the ids of each node's sections. Throws a PluginFailure that says what is wrong. */
export async function readCommandPlan(
  path: string,
  sectionsOfNodes: string[][],
  districts: number,
): Promise<CommandPlan> {
  const numbers = [...sectionsOfNodes.keys()];
  const nodes: Listing = {
    noun: 'node',
    keys: new Keys(numbers.map(String)),
    headings: [...NODE_HEADINGS, ...VAGUE_HEADINGS],
    nodeOf: numbers,
  };
  const sections: Listing = {
    noun: 'section',
    keys: new Keys(sectionsOfNodes.flat()),
    headings: HEADINGS.id,
    nodeOf: sectionsOfNodes.flatMap((ids, node) => ids.map(() => node)),
  };
  const bytes = readBytes(path);
  const text = decodeText(bytes).trim();
  const clues = {
    headings: [...NODE_HEADINGS, ...HEADINGS.id, ...HEADINGS.district],
    isKey: (id: string) => nodes.keys.has(id) || sections.keys.has(id),
  };
  try {
    const { table, evaluations } = /^[[{]/.test(text)
      ? readJson(text)
      : {
          table: tableOfVector(text, numbers.length) ?? (await parseTable(bytes, FILE, clues)),
          evaluations: undefined,
        };
    if (table.rows.length === 0 || table.width < 2) {
      throw wrong(`has no rows of a node and its district: ${JSON.stringify(text.slice(0, 500))}`);
    }
    const ofNodes = labelsOf(table, nodes, sections, districts);
    const indexOf = new Map([...new Set(ofNodes)].map((label, index) => [label, index]));
    return {
      districtOf: Int32Array.from(ofNodes, (label) => indexOf.get(label) as number),
      labels: [...indexOf.keys()].map((label) => label.slice(0, 20)),
      evaluations,
    };
  } catch (error) {
    if (!(error instanceof InputError || error instanceof SyntaxError)) throw error;
    throw wrong(`cannot be read as JSON or CSV: ${error.message.slice(0, 500).replace(/\.$/, '')}`);
  }
}
