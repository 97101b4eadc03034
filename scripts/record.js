// npm run record -- INSTANCE PLAN COMMAND. Keeps a plan that beats the record, and updates results/records.md.
import { readFileSync, writeFileSync } from 'node:fs';
import { loadInstance } from '../dist/instance/load.js';
import { nameOfState, parseName } from '../dist/instance/mexico/names.js';
import { bestKnown, packPlan, RECORDS } from '../dist/instance/mexico/records.js';
import { findPlan } from '../dist/instance/references.js';
import { InputError } from '../dist/model/errors.js';
import { scoreReference } from '../dist/model/references.js';
import { RECORDS_PAGE, recordRow } from './support/records.js';

async function record(source, file, command) {
  if (!command) throw new InputError("Give the instance, the plan's file, and the command that found it, in quotes.");
  const { state, kind } = parseName(source);
  const name = nameOfState(state, kind);
  const { data, rules } = await loadInstance(name);
  if (!rules.typology) throw new InputError(`${name} has no typology, so it keeps no record.`);
  const given = await findPlan(file, data, {});
  const score = scoreReference(rules, given);
  if (!score.valid) throw new InputError(`${file} is not valid. ${score.violations[0]}`);
  const records = bestKnown();
  if (score.objective > records[name]?.objective - 1e-9) {
    throw new InputError(`f = ${score.objective} does not beat the record, ${records[name].objective}.`);
  }
  records[name] = { objective: score.objective, command: command.replace(/\s+/g, ' '), plan: packPlan(given.plan) };
  writeFileSync(
    RECORDS,
    `${JSON.stringify(records, [...Object.keys(records).sort(), ...Object.keys(records[name])], 2)}\n`,
  );

  const [first, last] = data.references.map((reference) => scoreReference(rules, reference));
  const lines = readFileSync(RECORDS_PAGE, 'utf8').trimEnd().split('\n');
  const isRow = (line) => line.startsWith('| mx:');
  const rows = [
    ...lines.filter((line) => isRow(line) && !line.startsWith(`| ${name} `)),
    recordRow(name, score, first, last),
  ];
  writeFileSync(RECORDS_PAGE, `${[...lines.filter((line) => !isRow(line)), ...rows.sort()].join('\n')}\n`);
  console.log(`The record of ${name} is now ${score.objective}.`);
}

await record(...process.argv.slice(2)).catch((error) => {
  console.error(error instanceof InputError ? error.message : error);
  process.exitCode = 2;
});
