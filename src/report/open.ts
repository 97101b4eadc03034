// From a results folder to a `Report`. This file loads no chart library, so the terminal can use it.

import type { Manifest } from '../experiment/folder/manifest.js';
import { designHash, hasRanges, type RaceRecord, rangesHash, readRace } from '../experiment/folder/race-record.js';
import type { Results } from '../experiment/results.js';
import { resumeCommand } from '../experiment/status/resume-command.js';
import type { Report } from './report.js';
import { reportOn, type Selection } from './selection.js';
import type { Words } from './words/words.js';

export type FolderResults = Results & { manifest: Manifest };

/** The folder's tuning, if it has one. Once every trial of a grid has been run, an earlier race has nothing to add. */
function raceOf(folder: string, { manifest, configurations, replicates }: FolderResults): RaceRecord | undefined {
  const { grid } = manifest.experiment;
  if (hasRanges(grid)) return readRace(folder, rangesHash(grid));
  const isComplete = configurations.every(({ trials }) => trials.length === replicates);
  return isComplete ? undefined : readRace(folder, designHash({ ...manifest, replicates }));
}

/** Analyses the results that were read from a folder, or the part of them that `selection` keeps. */
export function folderReport(
  folder: string,
  results: FolderResults,
  words: Words,
  selection: Selection & Report['grid'] = {},
): Report {
  const race = raceOf(folder, results);
  return {
    ...reportOn(results, race, selection, words),
    finishCommand: resumeCommand(folder, results.manifest, { race }),
  };
}
