// Decides whether an experiment may be resumed in a folder. It may not if its trials would be mixed with trials of
// another problem, or if it would replace another experiment's tables.
import { statSync } from 'node:fs';
import { basename } from 'node:path';
import { namesIn } from '../../files/disk.js';
import { foldCase } from '../../files/paths.js';
import type { InputFile } from '../../instance/instance-data.js';
import { InputError } from '../../model/errors.js';
import { listSome } from '../../model/words.js';
import { resumeCommand } from '../status/resume-command.js';
import { journalFiles } from './journal.js';
import { detachedPiecesOf, type InstanceEntry, inFormat1, MANIFEST, type Manifest } from './manifest.js';
import { hasRanges, rangesHash } from './race-record.js';

/** What systems and job schedulers leave in a folder that is otherwise empty. */
const CLUTTER = /^\.|\.(log|out|err)$|^(thumbs\.db|desktop\.ini|lost\+found)$/i;

export function refuseUnrelatedFolder(folder: string): void {
  if (statSync(folder, { throwIfNoEntry: false })?.isDirectory() === false) {
    throw new InputError(`${folder}: this is a file. Give --out a new or empty folder.`);
  }
  const names = namesIn(folder).filter((name) => !CLUTTER.test(name));
  if (names.length === 0 || names.includes(MANIFEST)) return;
  throw new InputError(
    `${folder}: the folder holds other files (${listSome(names)}) and no ${MANIFEST}. Give --out a new or empty folder.`,
  );
}

/** Leaves out the instance file itself, whose changed settings are named one by one. */
function changedFiles(before: InputFile[], now: InputFile[]): string[] {
  const onlyIn = (files: InputFile[], others: InputFile[]): InputFile[] =>
    files.filter(
      ({ role, sha256 }) =>
        role !== 'instance' && !others.some((other) => other.role === role && other.sha256 === sha256),
    );
  const hasRole = (files: InputFile[], role: string): boolean => files.some((file) => file.role === role);
  return [
    ...onlyIn(now, before).map(({ path, role }) => `${path} ${hasRole(before, role) ? 'has changed' : 'is new'}`),
    ...onlyIn(before, now)
      .filter(({ role }) => !hasRole(now, role))
      .map(({ path }) => `${path} is no longer used`),
  ];
}

function changedValues(before: object, now: object): string[] {
  const earlier = new Map(Object.entries(before));
  return Object.entries(now)
    .filter(([key, value]) => earlier.get(key) !== value)
    .map(([key, value]) => `\`${key}\` was ${earlier.get(key)} and is now ${value}`);
}

/** An instance has changed only if its problem's hash has. The hashes of its files only help to name the cause. */
function changesOfInstance(before: InstanceEntry, now: InstanceEntry): string[] {
  const changes = changedValues(
    { detached_pieces: detachedPiecesOf(before) },
    { detached_pieces: detachedPiecesOf(now) },
  );
  if (before.problem_sha256 !== now.problem_sha256) {
    const stated = ({ districts, objective }: InstanceEntry): object => ({ districts, range_penalty: 0, ...objective });
    changes.push(...changedFiles(before.inputs, now.inputs), ...changedValues(stated(before), stated(now)));
    const fileHash = ({ inputs }: InstanceEntry): unknown => inputs.find(({ role }) => role === 'instance')?.sha256;
    const otherwise =
      fileHash(before) === fileHash(now)
        ? 'this release of Deslinde makes other borders or another typology from the same input'
        : `${now.source} has changed`;
    if (changes.length === 0) changes.push(otherwise);
  }
  return changes.map((change) => `instance ${now.name}: ${change}`);
}

function changesOf(before: Manifest, now: Manifest): string[] {
  const changes = changedValues({ seed: before.experiment.seed }, { seed: now.experiment.seed });
  for (const instance of now.instances) {
    const earlier = before.instances.find(({ name }) => name === instance.name);
    if (earlier) changes.push(...changesOfInstance(earlier, instance));
  }
  for (const [name, { revision, code }] of Object.entries(now.algorithms)) {
    const earlier = before.algorithms[name]?.revision ?? revision;
    if (earlier === revision || code) continue;
    changes.push(`the algorithm ${name} behaves differently: revision ${earlier} then, revision ${revision} now`);
  }
  return changes;
}

/** Names the plug-ins whose code has changed. That is allowed, since their trials then have other keys. */
export function editedAlgorithms(before: Manifest, now: Manifest): string[] {
  return Object.entries(now.algorithms)
    .filter(([name, { code }]) => (before.algorithms[name]?.code ?? code) !== code)
    .map(([name]) => name);
}

/** It is the same experiment if it keeps all the earlier trials, or keeps some of them and has the same file name. */
function isAnotherExperiment(before: Manifest, now: Manifest): boolean {
  const earlier = new Set(before.configurations.map(({ key }) => key));
  const common = now.configurations.filter(({ key }) => earlier.has(key)).length;
  if (common === earlier.size && now.experiment.replicates >= before.experiment.replicates) return false;
  const remains = common > 0 || editedAlgorithms(before, now).length > 0;
  const [earlierName, name] = [before, now].map(({ experiment }) => foldCase(basename(experiment.file)));
  return !remains || earlierName !== name;
}

/** A refusal may only mean that an option of the last run was left out, so it shows that run's command. */
function optionsHint(folder: string, before: Manifest): string {
  const { experiment, set, replicates, seed, instances } = before.experiment.invocation ?? {};
  if (experiment === undefined || [set, replicates, seed, instances].every((option) => option === undefined)) return '';
  return `\nIts last run had options of its own. To continue it: ${resumeCommand(folder, before).replace(/\p{Cc}/gu, ' ')}`;
}

/** A search over ranges keeps all that it has sampled. Other ranges or instances would lead it elsewhere. */
function resumeSearch(folder: string, before: Manifest, now: Manifest): Manifest {
  const [earlier, wanted] = [before.experiment, now.experiment];
  const keys = new Set(before.configurations.map(({ key }) => key));
  if (
    rangesHash(earlier.grid) !== rangesHash(wanted.grid) ||
    earlier.instances.join() !== wanted.instances.join() ||
    !now.configurations.every(({ key }) => keys.has(key))
  ) {
    throw new InputError(
      `${folder} holds the results of another grid, other instances or other code (${earlier.file} on ${listSome(earlier.instances)}), ` +
        `and a search over ranges shares its folder with no other. Choose another --out.${optionsHint(folder, before)}`,
    );
  }
  const replicates = Math.max(earlier.replicates, wanted.replicates);
  return { ...now, experiment: { ...wanted, replicates }, configurations: before.configurations };
}

/** The manifest with which `wanted` goes on in the folder. Throws if that would mix or replace results. */
export function resumeManifest(folder: string, before: Manifest | undefined, wanted: Manifest): Manifest {
  if (!before || journalFiles(folder).length === 0) return wanted;
  const changes = changesOf(before, wanted);
  if (changes.length > 0) {
    throw new InputError(
      `${folder} holds trials that cannot be mixed with new ones:\n${changes.map((line) => `  ${line}\n`).join('')}` +
        `Undo the change to go on with them, or choose another --out to start afresh.${optionsHint(folder, before)}`,
    );
  }
  const now = before.format_version === 1 ? inFormat1(wanted) : wanted;
  if ([before, now].some(({ experiment }) => hasRanges(experiment.grid))) return resumeSearch(folder, before, now);
  if (isAnotherExperiment(before, now)) {
    const { file, instances } = before.experiment;
    throw new InputError(
      `${folder} holds the results of another experiment (${file} on ${listSome(instances)}), whose tables this run ` +
        'would replace. Choose another --out, or keep the earlier instances, grid and replicates beside the new ones.' +
        optionsHint(folder, before),
    );
  }
  const dropped = before.instances.filter(({ name }) => !now.experiment.instances.includes(name));
  return {
    ...now,
    instances: [...now.instances, ...dropped],
    algorithms: { ...before.algorithms, ...now.algorithms },
  };
}
