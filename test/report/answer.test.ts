import fc from 'fast-check';
import seedrandom from 'seedrandom';
import { describe, expect, test } from 'vitest';
import { answerText } from '../../src/report/answer/text.js';
import { warningsOf } from '../../src/report/findings/finding.js';
import { findingsOf } from '../../src/report/findings/findings.js';
import { OVERVIEW_TABLES } from '../../src/report/tables/overview.js';
import { flatten, textOf } from '../../src/report/tables/table.js';
import { costs, duel, out, reportOf, straying } from '../support/made-up.js';

const answerOf = (rows, options) => answerText(reportOf(rows, options));
const said = (rows, options) => answerOf(rows, options).sentences.join(' ');
const cellsOf = ({ table }) => table.rows.map((row) => row.map(textOf));

describe('the answer on algorithms', () => {
  test('names a winner where the difference is significant', () => {
    const rows = duel(costs(1), costs(2));
    expect(said(rows)).toBe('On x, the winner is sa: it is significantly better than abc (p < 0.001).');
    expect(said(rows, { lang: 'es' })).toMatch(/^En x gana el recocido simulado: es significativamente mejor/);
    expect(cellsOf(answerOf(rows))).toEqual([
      ['sa', '1.0550', '0/12', '1.00', 'leads'],
      ['abc', '2.0550', '0/12', '1.00', 'worse'],
    ]);
  });

  test('names none where it is not, and says what would settle it', () => {
    const rows = duel(costs(1, 4), costs(2, 4));
    expect(said(rows)).toMatch(/^On x, there is no winner: sa ranks first, .* About \d more replicates/);
    expect(warningsOf(answerOf(rows)).map(({ kind }) => kind)).toEqual(['replicates']);
  });

  test("names each algorithm's best configuration, where there is only one instance", () => {
    const rows = [...duel(costs(1), costs(3)).map((row) => row.with(2, { L: 1 })), ['x', 'abc', { L: 2 }, costs(2)]];
    expect(cellsOf(answerOf(rows)).map(([name]) => name)).toEqual(['sa', 'abc (L = 2)']);
  });

  test('names none where all tie', () => {
    expect(said(duel(Array(12).fill(0.1 + 0.2), Array(12).fill(0.3)))).toBe('On x, there is no winner: all tie.');
  });
});

describe('the answer on a', () => {
  /** `counts` has the trials out of range at a = 1, 1.5 and 2. */
  const calibration = (instance, algorithm, counts, more = {}) =>
    counts.map((count, at) => [instance, algorithm, { a: 1 + at / 2, ...more }, straying(count)]);

  test('says that the choice holds, what it beats, and where it still leaves trials out of range', () => {
    const answer = answerOf([
      ...calibration('x', 'sa', [12, 1, 0], { compactness_weight: 0.5 }),
      ...calibration('x', 'sa', [12, 3, 2], { compactness_weight: 1 }),
      ...calibration('y', 'sa', [5, 0, 0], { compactness_weight: 0.5 }),
      ...calibration('y', 'sa', [6, 0, 0], { compactness_weight: 1 }),
    ]);
    expect(answer.sentences).toEqual([
      "The document's choice, a = 2, holds: no other value is significantly better, and it beats a = 1.",
      'It keeps every trial in range at compactness_weight = 0.5 (document), but is no guarantee: it still leaves ' +
        '2 of 24 trials out of range with sa at compactness_weight = 1 (INE), on x.',
    ]);
    expect(cellsOf(answer)).toEqual([
      ['sa', '0.5 (document)', '17/24', '1/24', '0/24'],
      ['sa', '1 (INE)', '18/24', '3/24', '2/24'],
    ]);
    expect(warningsOf(answer)).toEqual([]);
  });

  test('says so where too few trials could not have shown any value to be better', () => {
    const rows = calibration('x', 'sa', [0, 0, 12]).map((row) => row.with(3, row[3].slice(0, 5)));
    expect(said(rows)).toMatch(/^The document's choice, a = 2, holds only for lack of evidence/);
  });

  test('says that it holds when another value leads by chance, and not when that value is shown better', () => {
    expect(said(calibration('x', 'sa', [12, 0, 1]))).toMatch(/holds: .* it beats a = 1\. /);
    expect(said(calibration('x', 'sa', [12, 0, 11]))).toMatch(/does not hold: a = 1.5 leaves significantly fewer/);
  });

  test('keeps the algorithms and the penalties apart', () => {
    const rows = [
      ...calibration('x', 'sa', [12, 12, 0]),
      ...calibration('x', 'sa', [0, 0, 0], { range_penalty: 10 }),
      ...calibration('x', 'abc', [12, 0, 0]),
    ];
    expect(said(rows)).toContain('it beats a = 1 and 1.5 in sa (range_penalty = 0), and a = 1 in abc.');
  });
});

describe('where budgets differ', () => {
  const spending = (cost, evaluations) => costs(cost).map((each) => ({ reference_objective: each, evaluations }));

  test('the answer is cost against evaluations, with no winner and no warning', () => {
    const answer = answerOf(
      [10, 2, 1.5].map((cost, at) => ['x', 'sa', { L: 10 ** at }, spending(cost, 100 * 10 ** at)]),
    );
    expect(answer.sentences).toEqual([
      'The lowest median cost, 1.5550, takes 10,000 evaluations, with sa (L = 100).',
      'The smallest budget, 100 evaluations with sa (L = 1), gives 10.0550.',
      'With sa (L = 10), 94% of the gain takes 10% of the budget.',
      'The budgets differ, so none is called a winner.',
    ]);
    expect(warningsOf(answer)).toEqual([]);
  });

  test.each([13, 20, 31, 47])('each of the configurations that it names, out of %i, has a row', (length) => {
    const rows = Array.from({ length }, (_, at) => ['x', 'sa', { L: at + 1 }, spending(99 / (at + 1), 100 * (at + 1))]);
    const answer = answerOf(rows);
    const named = answer.sentences.join().match(/L = \d+/g);
    expect(named).toHaveLength(3);
    expect(cellsOf(answer).map(([name]) => name)).toEqual(expect.arrayContaining(named));
  });

  test('between algorithms, only a user who set them is warned', () => {
    const warningsFor = (key) =>
      warningsOf(
        answerOf(['sa', 'abc'].map((name, at) => ['x', name, { [key]: 9 + at * 90 }, spending(1 + at, 9 + at * 90)])),
      );
    expect(warningsFor('evaluations').map(({ kind }) => kind)).toEqual(['budgets']);
    expect(warningsFor('L')).toEqual([]);
  });
});

test('cost never judges the weight of compactness: the answer says what it trades', () => {
  const trials = (cost, max_deviation, c2) =>
    costs(cost).map((each) => ({ reference_objective: each, max_deviation, c2 }));
  const report = reportOf([
    ['x', 'sa', { compactness_weight: 0.5 }, trials(1, 0.05, 2)],
    ['x', 'sa', { compactness_weight: 1 }, trials(2, 0.1, 1)],
  ]);
  expect(answerText(report).sentences).toEqual([
    "Cost cannot judge compactness_weight, because it favours the instance's own value.",
    "From 0.5 to 1, the largest deviation goes from 5.0% to 10.0%, and a district's C2 from 0.5000 to 0.2500.",
  ]);
  expect(recordsOf(report, 'verdicts')).toMatchObject([
    { outcome: 'not_judged', leader: undefined, p_corrected: undefined },
  ]);
  expect(recordsOf(report, 'configurations').map(({ median_mark }) => median_mark)).toEqual([undefined, undefined]);
});

/** A table's rows as its CSV file has them. */
function recordsOf(report, name) {
  const table = OVERVIEW_TABLES[name].make(report);
  if (!table) return [];
  const { header, rows } = flatten(table);
  return rows.map((row) => Object.fromEntries(header.map((column, index) => [column, row[index]])));
}

/** Sweeps of many shapes, with real and false differences, trials out of range, failures and missing trials. */
const sweeps = fc.record({
  instances: fc.constantFrom(1, 2, 3, 8),
  algorithms: fc.subarray(['sa', 'abc', 'abc-rs'], { minLength: 1 }),
  factors: fc.subarray(['a', 'T0', 'compactness_weight', 'range_penalty', 'evaluations'], { maxLength: 2 }),
  replicates: fc.constantFrom(1, 5, 14),
  effect: fc.constantFrom(0, 0.3, 5),
  isRagged: fc.boolean(),
  question: fc.constantFrom(undefined, 'algorithm', 'configuration', 'factor'),
  lang: fc.constantFrom('en', 'es'),
  seed: fc.nat(),
});

function reportFor({ instances, algorithms, factors, replicates, effect, isRagged, question, lang, seed }) {
  const draw = seedrandom(`sweep ${seed}.`);
  const settings = factors.reduce(
    (all, name) => all.flatMap((each) => [1, 1.5, 2].map((value) => ({ ...each, [name]: value }))),
    [{}],
  );
  const setups = algorithms.flatMap((name) => settings.map((each) => [name, each, effect * draw()]));
  const trialAt = (shift) => {
    const cost = 1 + shift + draw();
    return isRagged && draw() < 0.05 ? 'failed' : draw() < shift / 5 ? out(cost) : cost;
  };
  const rows = Array.from({ length: instances }, (_, at) =>
    setups.map(([name, parameters, shift]) => {
      const length = replicates - Number(isRagged && draw() < 0.2);
      return [`state ${at}`, name, parameters, Array.from({ length }, () => trialAt(shift))];
    }),
  ).flat();
  return reportOf(rows, { lang, replicates, question: question === 'factor' ? factors[0] : question });
}

const SEEDED = { seed: 22, numRuns: 60 };

test('any answer has at most 120 words and 12 rows, and every finding has a table behind it', () => {
  fc.assert(
    fc.property(sweeps, (sweep) => {
      const report = reportFor(sweep);
      const { sentences, cautions, table } = answerText(report);
      const text = [...sentences, ...cautions.map((caution) => caution.text), table?.title].join(' ');
      expect(text.split(' ').length).toBeLessThanOrEqual(120);
      expect(table?.rows.length ?? 0).toBeLessThanOrEqual(12);
      const findings = findingsOf(report);
      expect([sentences, findings.map((finding) => finding.text)].join()).not.toMatch(/NaN|undefined|Infinity/);
      for (const finding of findings) expect(recordsOf(report, finding.table).length, finding.text).toBeGreaterThan(0);
    }),
    SEEDED,
  );
});

test('no mark in a table contradicts a verdict', { tags: 'slow' }, () => {
  const seen = new Set();

  /** `marks` has one mark for each side of the contest. */
  function check(table, verdict, marks) {
    if (!verdict || marks.length === 0) return;
    const count = (...some) => marks.filter((mark) => some.includes(mark)).length;
    if (verdict.outcome === 'not_judged') expect(count('best', 'tied', 'worse')).toBe(0);
    else if (verdict.outcome === 'unequal_budgets') expect(count('tied', 'worse')).toBe(0);
    else {
      // A configuration can lack a mark, if its trials all failed or an instance has none of them.
      expect(marks.length, table).toBeGreaterThanOrEqual(verdict.beaten + verdict.unbeaten + 1);
      expect(count('worse'), table).toBeLessThanOrEqual(verdict.beaten);
      expect(count('best', 'tied'), table).toBeLessThanOrEqual(verdict.unbeaten + 1);
    }
    seen.add(verdict.outcome).add(count('worse') > 0 && table);
  }

  fc.assert(
    fc.property(sweeps, (sweep) => {
      const report = reportFor(sweep);
      const { instances, allFactors, answer } = report.study;
      const rowsOf = Object.fromEntries(
        [
          'verdicts',
          'configurations',
          'algorithms',
          'across-instances',
          'a-out-of-range',
          'parameter-values',
          'best',
        ].map((name) => [name, recordsOf(report, name)]),
      );
      const matching = (table, keys) =>
        rowsOf[table].filter((row) => Object.entries(keys).every(([key, value]) => row[key] === value));
      const marksIn = (table, keys, column) => matching(table, keys).map((row) => row[column]);
      const verdictOn = (keys) => matching('verdicts', keys)[0];
      const question = allFactors.length > 0 ? 'configuration' : 'algorithm';

      for (const { name: instance } of instances) {
        const verdict = verdictOn({ question, instance });
        check('configurations', verdict, marksIn('configurations', { instance }, 'median_mark'));
        if (verdict?.p_corrected !== undefined)
          expect(marksIn('best', { instance }, 'tied')).toEqual([verdict.unbeaten]);
        if (!allFactors.includes('evaluations'))
          check(
            'algorithms',
            verdictOn({ question: 'algorithm', instance }),
            marksIn('algorithms', { instance }, 'median_mark'),
          );
        for (const row of matching('a-out-of-range', { instance })) {
          const { algorithm, range_penalty } = row;
          const marks = [1, 1.5, 2].map((a) => row[`a=${a}_mark`]);
          if (marks.every(Boolean))
            check('a-out-of-range', verdictOn({ parameter: 'a', instance, algorithm, range_penalty }), marks);
        }
      }

      // The verdict over all the instances has no instance, unless there is only one.
      const instance = instances.length === 1 ? instances[0].name : undefined;
      check('across-instances', verdictOn({ question, instance }), marksIn('across-instances', {}, 'mean_rank_mark'));
      for (const { algorithm, parameter } of rowsOf['parameter-values']) {
        const marks = matching('parameter-values', { algorithm, parameter }).map(
          (row) => row.median_cost_mark ?? row.cost_above_best_mark,
        );
        check('parameter-values', verdictOn({ algorithm, parameter, instance }), marks);
      }
      if (answer.kind === 'contest' && answer.questions.length === 1 && answer.rows.length === answer.sides) {
        const { header, rows } = flatten(answerText(report).table);
        const { kind, algorithm, factor } = answer.questions[0].subject;
        const marks = rows.map((row) => row[header.indexOf('verdict')]);
        check('answer', verdictOn({ question: kind, algorithm, parameter: factor, instance }), marks);
      }
    }),
    { ...SEEDED, numRuns: 200 },
  );
  const tables = ['configurations', 'algorithms', 'across-instances', 'a-out-of-range', 'parameter-values', 'answer'];
  expect([...seen]).toEqual(
    expect.arrayContaining([...tables, 'winner', 'open', 'tie', 'not_judged', 'unequal_budgets']),
  );
});
