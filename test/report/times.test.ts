import { expect, test } from 'vitest';
import { answerText } from '../../src/report/answer/text.js';
import { cautionsOf } from '../../src/report/findings/cautions.js';
import { OVERVIEW_TABLES } from '../../src/report/tables/overview.js';
import { costs, reportOf, told } from '../support/made-up.js';

/** `sa` takes a second and 100 evaluations a trial, and the command `recom` is worse. */
const contest = (measures, lang) =>
  reportOf(
    [
      ['x', 'sa', { evaluations: 100 }, costs(1)],
      [
        'x',
        'recom',
        { evaluations: 5e6 },
        costs(2).map((cost) => ({ reference_objective: cost, ...measures })),
        { uncounted: true },
      ],
    ],
    { lang },
  );
const text = (findings) => Object.values(told(findings)).join(' ');

test('a contest with a command has a winner at equal time, whatever the evaluations, and none at unequal time', () => {
  const said = (...args) => answerText(contest(...args)).sentences.join(' ');
  expect(said({ seconds: 1.2, evaluations: 7 })).toContain('the winner is sa');
  expect(said({ seconds: 3 })).toMatch(/smallest budget: 1 second, with sa\. .* none is called a winner/);
  expect(said({ seconds: 3 }, 'es')).toMatch(/1 segundo, .* no se declara un ganador/);
  expect(text(cautionsOf(contest({ seconds: 3 })))).toContain('The median times run from 1 to 3 seconds');
});

test.each([
  [7, 'en', 'The evaluations of recom are self-reported.', 'self_reported'],
  [7, 'es', 'Las evaluaciones de recom son las que declara el propio algoritmo.', 'self_reported'],
  [undefined, 'en', 'The evaluations of recom are unknown.', 'unknown'],
  [undefined, 'es', 'Se desconocen las evaluaciones de recom.', 'unknown'],
])('with %s evaluations, the report in %s says where they come from', (evaluations, lang, sentence, source) => {
  const report = contest({ evaluations }, lang);
  expect(text(cautionsOf(report))).toContain(sentence);
  expect(OVERVIEW_TABLES.times.make(report).rows.map((row) => row.at(-1).value)).toEqual(['counted', source]);
  const effort = JSON.stringify(OVERVIEW_TABLES.ert.make(report).rows);
  expect([effort.includes('"sa"'), effort.includes('recom')]).toEqual([true, false]);
});
