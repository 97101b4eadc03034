import { existsSync, readFileSync } from 'node:fs';
import type { CommandModule } from 'yargs';
import type { Inspection } from '../commands/inspect.js';
import type { Lang } from '../drawing/words/lang.js';
import { LANG_OPTION } from '../drawing/words/lang.js';
import { describeChecks } from '../instance/mexico/checks.js';
import { describeOrigin } from '../instance/mexico/origin.js';
import { InputError } from '../model/errors.js';
import { counted, listSome } from '../model/words.js';
import type { MunicipalityExplanation } from '../typology/explain.js';
import { INSTANCE, STATES_FOLDER, single } from './sweep-options.js';
import { alignColumns, print, printJson, signedPercent, warn, whole } from './text.js';

interface Arguments {
  instance: string;
  data?: string;
  lang?: Lang;
  json?: boolean;
  map?: string;
  typology?: string;
}

function describeModel({ districts, mean_population, objective }: Inspection): string[] {
  const { a, compactness_weight, sides, tolerance, range_penalty } = objective;
  const range = [-1, 1].map((side) => whole(mean_population * (1 + side * tolerance))).join(' to ');
  return [
    `Districts: ${districts}, of ${whole(mean_population)} people on average; the range is ${range}.`,
    `Objective: a = ${a}, compactness_weight = ${compactness_weight}, tolerance = ${tolerance}, sides = ${sides}${range_penalty ? `, range_penalty = ${range_penalty}` : ''}.`,
  ];
}

function describeTypology({ typology, witness }: Inspection): string[] {
  if (typology.source === 'none') return ['Typology: none. Without municipalities, every section moves freely.'];
  const rows = typology.sets.map((set) => [
    set.set,
    set.kind.replace('_', ' '),
    String(set.districts),
    whole(set.population),
    signedPercent(set.deviation),
    whole(set.units),
    listSome(set.municipalities, 12) + (set.municipalities.length > 12 ? ` (${set.municipalities.length})` : ''),
  ]);
  const listed = (title: string, accounts: MunicipalityExplanation[]): string[] => [
    '',
    `${title}: ${accounts.length || 'none'}`,
    ...accounts.map(
      ({ municipality, population, reason }) => `  ${municipality} (${whole(population)} people). ${reason}`,
    ),
  ];
  const proof = witness
    ? ` It is feasible: a valid plan with ${counted(witness.exceptions, 'exception')} and ${counted(witness.fractions, 'fraction')} is in hand.`
    : '';
  return [
    `Typology: ${typology.source}, ${counted(rows.length, 'set')}.${proof}`,
    ...alignColumns(
      [['set', 'kind', 'districts', 'population', 'deviation', 'units', 'municipalities'], ...rows],
      [1, 6],
    ),
    ...listed('Municipalities open to division', typology.opened),
    ...listed('Exceptions to the whole-district rule', typology.exceptions),
  ];
}

function describeReferences({ references, municipalities }: Inspection): string[] {
  if (references.length === 0) return [];
  const rows = references.map(
    ({ label, objective, c1, c2, exceptions, fractions, valid, only_breaks_typology, violations }) => [
      label,
      ...[objective, c1, c2].map((cost) => cost.toFixed(4)),
      ...(municipalities > 0 ? [String(exceptions), String(fractions)] : []),
      valid ? 'valid' : only_breaks_typology ? 'valid, but under another typology' : `not valid: ${violations[0]}`,
    ],
  );
  const header = ['label', 'f', 'C1', 'C2', ...(municipalities > 0 ? ['exceptions', 'fractions'] : []), ''];
  return ['', 'References:', ...alignColumns([header, ...rows], [0, header.length - 1])];
}

function reportWritten({ path, notices }: { path: string; notices: string[] }): void {
  warn(notices);
  console.error(`Wrote ${path}.`);
}

async function inspect({ instance, data: states, json, map, typology, lang }: Arguments): Promise<void> {
  if (map !== undefined && !/\.svg$/i.test(map))
    throw new InputError(`--map must name an .svg file to write, not "${map}".`);
  const { loadInstance } = await import('../instance/load.js');
  const { describeReading } = await import('../instance/describe-reading.js');
  const { prepareInstance } = await import('../instance/prepare.js');
  const { describeSeparation } = await import('../model/separation.js');
  const { inspectionOf } = await import('../commands/inspect.js');
  const { joinColumn, typologyCsv } = await import('../instance/csv.js');
  const { inputPaths } = await import('../instance/input-paths.js');
  const { openFile } = await import('../files/output.js');

  // The reading is printed before the typology is derived, since the user needs it most when the derivation fails.
  const loaded = await loadInstance(instance, { data: states, onNotice: console.error });
  const { data, origin, checks } = loaded;
  const built = origin ? describeOrigin(origin) : checks && describeChecks(checks);
  if (!json) print([data.name, ...describeReading(data), ...(built ? [built] : [])]);
  const inputs = inputPaths(data);
  if (map !== undefined) {
    const save = openFile(map, { inputs, isOurs: (old) => /^<svg [^>]*: the map as it was read\. /.test(old) });
    reportWritten(save((await import('../drawing/map/defects.js')).drawDefects(data, lang)));
  }
  const prepared = await prepareInstance(loaded);
  const inspection = inspectionOf(prepared);
  warn(inspection.warnings);
  if (json) printJson(inspection);
  else
    print([
      ...describeModel(inspection),
      ...describeSeparation(inspection.separation),
      '',
      ...describeTypology(inspection),
      ...describeReferences(inspection),
    ]);

  if (typology === undefined) return;
  const [plain, text] = [undefined, joinColumn(data)].map((column) =>
    typologyCsv(data.territory.ids, prepared.typology, column),
  );
  if (existsSync(typology) && readFileSync(typology, 'utf8') === text) reportWritten({ path: typology, notices: [] });
  else reportWritten(openFile(typology, { inputs, isOurs: (old) => old === plain })(text));
}

export const inspectCommand: CommandModule<object, Arguments> = {
  command: 'inspect <instance>',
  describe: 'Show what was read and repaired, and the typology with its reasons',
  builder: (yargs) =>
    yargs
      .positional('instance', INSTANCE)
      .options({
        data: STATES_FOLDER,
        lang: LANG_OPTION,
        json: { describe: 'Print JSON', type: 'boolean' },
        map: single('Draw the map with its trouble spots into this SVG file', String),
        typology: single('Write the typology into this CSV file, to edit and pass back', String),
      })
      .example('$0 inspect instance.yaml --map trouble.svg', ''),
  handler: inspect,
};
