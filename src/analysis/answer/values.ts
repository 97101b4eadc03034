// The cost and the time at each value of a search's parameter, over all the instances and the other parameters'
// settings.

import { median } from '../../experiment/statistics.js';
import { budgetOf } from '../budgets.js';
import { groupBy } from '../collections.js';
import { levelOf, levelsOf } from '../factors.js';
import { type ParameterSubject, settingsOf } from '../questions.js';
import type { Study } from '../study.js';
import { type GroupResults, resultsOfGroups } from './costs.js';

/** `evaluations` is the median budget of a trial. A command's evaluations cannot be counted, so it has none. */
export type ValueResults = GroupResults & { evaluations?: number };

/** Returns a row for each value that has a finished trial, lowest first. */
export function resultsByValue(study: Study, subject: ParameterSubject): ValueResults[] {
  const entries = study.instances
    .flatMap((instance) => settingsOf(study, instance, subject).flat())
    .filter(({ finished }) => finished.length > 0);
  const byValue = groupBy(entries, (entry) => levelOf(entry, subject.factor));
  const groups = levelsOf(entries, subject.factor).map((level) => byValue.get(level) ?? []);
  return resultsOfGroups(study, groups).map((results, index) => ({
    ...results,
    evaluations: results.entry.uncounted ? undefined : median(groups[index].flatMap((entry) => budgetOf(entry) ?? [])),
  }));
}
