import { appendFileSync, chmodSync, existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { afterEach, expect, test } from 'vitest';
import { killAll, start, until } from '../../../scripts/support/processes.js';
import { rowsOf } from '../../../scripts/support/sweeps.js';
import { writeReport } from '../../../src/commands/report.js';
import { runExperiment } from '../../../src/commands/run.js';
import { tuneExperiment } from '../../../src/commands/tune/tune.js';
import { loadExperiment } from '../../../src/experiment/experiment-file.js';
import { scratch } from '../../support/cli.js';
import { refusal } from '../../support/instances.js';
import { isAlive, pluginExperiment, SHELL } from '../../support/plugins.js';
import { read } from '../../support/recorded.js';

afterEach(killAll);

/** An experiment whose algorithm `mine` is this script. */
const scripted = (script, { declared, entry, files, ...settings } = {}) =>
  pluginExperiment(
    { 'mine.sh': SHELL + script, ...files },
    {
      algorithms: { mine: { command: ['sh', 'mine.sh'], ...declared } },
      grid: [{ algorithm: 'mine', ...entry }],
      ...settings,
    },
  );

test('a command gets the graph, its seed and its parameters, which stay text, and only the checker scores its plan', async () => {
  const texts = ['; rm x', '$(rm x)', '=1+1', '<b>007</b>'];
  const { folder, file, out } = scripted('echo "$1" > word; cat "$2" >> requests; cp "$3" graph; stripes > "$4"', {
    declared: { command: ['sh', 'mine.sh', '; rm x'], parameters: { note: '007', steps: 5 } },
    entry: { note: texts },
    files: { x: '' },
  });
  await runExperiment(file, { out, workers: 1 });
  const rows = rowsOf(out);
  const requests = JSON.parse(`[${read(folder, 'requests').replaceAll('}{', '},{')}]`);
  expect(requests.map(({ parameters }) => parameters)).toEqual(texts.map((note) => ({ note, steps: 5 })));
  expect(requests[0]).toMatchObject({
    seed: Number(rows[0].seed),
    seed32: Number(BigInt(rows[0].seed) & 0x7fffffffn),
    districts: 4,
    objective: { a: 2, k: expect.closeTo(0.25) },
  });
  expect([read(folder, 'word'), existsSync(join(folder, 'x'))]).toEqual(['; rm x\n', true]);
  expect(rows.map(({ note }) => note)).toEqual(['; rm x', '$(rm x)', "'=1+1", '<b>007</b>']);

  const { nodes, adjacency } = JSON.parse(read(folder, 'graph'));
  const metre = Math.sqrt(nodes[0].area) / 1000;
  expect(nodes[0]).toMatchObject({ id: 0, population: 100, boundary_node: true, sections: ['s0'] });
  expect(nodes[0].boundary_perim).toBeCloseTo(2000 * metre);
  expect(adjacency[0]).toEqual([1, 8].map((id) => ({ id, shared_perim: expect.closeTo(1000 * metre) })));
  expect([nodes.length, nodes[9].boundary_node, new Set(nodes.map(({ district }) => district)).size]).toEqual([
    64,
    false,
    4,
  ]);

  // Four bands of 8 by 2, each with a perimeter of 20 and an area of 16.
  expect(rows[0]).toMatchObject({ status: 'ok', evaluations: '', evaluations_source: 'unknown' });
  expect(Number(rows[0].c2)).toBeCloseTo((4 * (0.25 * (20 / 4) - 1)) / 2);

  appendFileSync(join(folder, 'mine.sh'), '; touch ran');
  const page = read((await writeReport(out)).page);
  expect(page.replace(/<[^>]*>/g, '')).toContain('The evaluations of mine are unknown.');
  expect(page).not.toContain('<b>007');
  expect(existsSync(join(folder, 'ran'))).toBe(false);
});

test('a crash, a flood and a missing or invalid plan each fail their own trial, with the cause', {
  tags: 'slow',
}, async () => {
  const faults = {
    crashes: [
      'echo first >&2; echo last >&2; exit 3',
      'exited with status 3. Its error output ended with:\nfirst\nlast',
    ],
    prints: ['echo expired; exit 1', /^mine exited with status 1. Its output ended with:\nexpired$/],
    warns: ['echo expired; echo old >&2; exit 1', /with:\nexpired\nIts error output ended with:\nold$/],
    opens: ['echo expired > /dev/stderr; exit 1', /error output ended with:\nexpired$/],
    traces: [
      `{ echo 'java.io.IOException: expired'; yes '  at Errors.raise' | head -n 500; } >&2; exit 1`,
      /ended with:\njava.io.IOException: expired\n…/,
    ],
    answers: [`echo '{"error": "expired"}' > "$plan"`, 'wrote an error in place of a plan: "expired".'],
    notes: [`echo 'Error: expired' > "$plan"; exit 1`, 'status 1. In place of a plan it wrote: Error: expired'],
    quits: ['stripes > "$plan"; exit 1', /^mine exited with status 1.$/],
    wraps: ["sh -c 'kill -KILL $$'; exit $?", 'exited with status 137, as a shell does after SIGKILL.'],
    dies: ['kill -9 $$', 'was ended by SIGKILL.'],
    floods: ['yes', 'wrote more than 16 MB of output.'],
    complains: ['yes >&2', /^mine wrote more than 16 MB of output. Its error output ended with:\n…[y\n]{1,2000}$/],
    swells: ['head -c 17000000 /dev/zero > "$plan"; sleep 600', 'wrote a plan that is larger than 16 MB.'],
    forgets: ['echo sorry >&2', /wrote no plan.*\nsorry$/],
    omits: ['stripes | sed 2d > "$plan"', 'gives no district to 1 node (1).'],
    merges: ['stripes | sed s/,3/,2/ > "$plan"', 'It has 3 districts, and the instance asks for 4.'],
    splits: ['stripes | sed 1s/,0/,3/ > "$plan"', /breaks constraint \d: District 3 /],
    none: ['stripes > "$plan"', /^$/],
  };
  const script = Object.entries(faults).map(([name, [line]]) => `if grep -q '"${name}"' "$request"; then ${line}; fi`);
  const settings = { declared: { parameters: { fault: '' } }, entry: { fault: Object.keys(faults) } };
  const { file, out } = scripted(script.join('\n'), settings);
  expect(await runExperiment(file, { out, workers: 2 })).toMatchObject({ stopped: false, failures: { length: 17 } });
  for (const { fault, error } of rowsOf(out)) expect(error).toMatch(faults[fault][1]);

  const missing = scripted('', { declared: { command: ['deslinde-no-such-program'] } });
  const { failures } = await runExperiment(missing.file, { out: missing.out, workers: 1 });
  expect(failures[0].error).toBe('mine could not be started: there is no program deslinde-no-such-program.');
});

test.each([
  ['the time limit', ['--trial-time-limit', '1s'], undefined, 1],
  ['Ctrl-C', [], 'SIGINT', 130],
  ['a kill of the run', [], 'SIGKILL', 'SIGKILL'],
])(
  '%s ends a command that hangs, with its children, and leaves none of its files',
  { tags: 'slow' },
  async (_, options, signal, status) => {
    const { folder, file, out } = scripted(
      'trap "" INT TERM; sleep 600 & echo "$$ $! $plan" > draft; mv draft begun; wait',
    );
    const run = start(['run', file, '--out', out, ...options]);
    await until(() => existsSync(join(folder, 'begun')));
    const [parent, child, plan] = read(folder, 'begun').split(' ');
    expect((await (signal ? run.kill(signal) : run.ended)).status).toBe(status);
    await until(() => ![parent, child].map(Number).some(isAlive) && !existsSync(dirname(plan)));
    if (!signal) expect(rowsOf(out)[0].error).toBe('mine passed the time limit of 1 s.');
  },
);

test('a key covers the command, the files that it names and those listed, wherever they lie', async () => {
  const keyOf = async (script, files, command = ['sh', 'mine.sh', '--rules=rules.txt']) => {
    const declared = { command, files: ['lib'] };
    const { file } = scripted(script, { declared, files: { 'lib/deep/part.sh': '', 'rules.txt': '', ...files } });
    return (await loadExperiment(file, {})).configurations[0].key;
  };
  const keys = [
    keyOf(''),
    keyOf('#'),
    keyOf('', { 'lib/deep/part.sh': '#' }),
    keyOf('', { 'rules.txt': '#' }),
    keyOf('', {}, ['sh', 'mine.sh']),
  ];
  expect(new Set(await Promise.all(keys)).size).toBe(5);
  expect(await keyOf('', { 'notes.txt': '', 'lib/__pycache__/part.pyc': '' })).toBe(await keys[0]);
});

test('paths written for Windows are found, and other words with a backslash stay as they are', async () => {
  const declared = { command: ['sh', 'bin\\Other.sh', '--rules=lib\\rules.txt', '\\d+\\w'], files: ['lib\\deep'] };
  const files = {
    'bin/other.sh': `${SHELL}cat "\${1#*=}" > seen; printf %s "$2" >> seen; stripes > "$5"`,
    'lib/rules.txt': 'rules ',
    'lib/deep/part.sh': '',
  };
  const { folder, file, out } = scripted('', { declared, files });
  expect((await runExperiment(file, { out, workers: 1 })).failures).toEqual([]);
  expect(read(folder, 'seen')).toBe('rules \\d+\\w');
  // The paths count as they are written, so the keys are the same on both systems.
  expect(JSON.parse(read(out, 'manifest.json')).algorithms.mine.sources.map(({ path }) => path)).toEqual([
    'bin\\Other.sh',
    'lib\\rules.txt',
    'lib\\deep/part.sh',
  ]);
});

test.each([
  ['./run', '#!/bin/sh\r\n', 0o755, "./run has Windows's line ends (CRLF)"],
  ['./run', '#!/no/such/python\n', 0o755, 'there is no program /no/such/python, which the first line of ./run names'],
  ['./run', '#!/bin/sh\n', 0o644, './run is not executable'],
  ['run', '#!/bin/sh\n', 0o755, 'For the file here, write ./run'],
])('%s with %j and mode %d cannot start, and says why', async (program, run, mode, cause) => {
  const { folder, file, out } = scripted('', { declared: { command: [program] }, files: { run } });
  chmodSync(join(folder, 'run'), mode);
  expect((await runExperiment(file, { out, workers: 1 })).failures[0].error).toContain(cause);
});

test('a folder whose backslash became a control character is refused with that cause', async () => {
  const { file } = scripted('', { declared: { folder: 'bin\new' } });
  expect(await refusal(loadExperiment(file, {}))).toMatch(/no folder.*backslash between double quotes/s);
});

test('among the algorithms, an `x-` key holds anchors unless it declares one', async () => {
  const algorithms = { 'x-common': { files: ['mine.sh'] }, 'x-steps': 5, 'x-means': { command: ['sh', 'mine.sh'] } };
  const { file, out } = scripted('stripes > "$plan"', { algorithms, entry: { algorithm: 'x-means' } });
  expect(await runExperiment(file, { out, workers: 1 })).toMatchObject({ done: 1, failures: [] });
});

test('a result does not count if the code changed during its trial', async () => {
  const { file, out } = scripted('stripes > "$plan"; echo >> mine.sh');
  expect((await runExperiment(file, { out, workers: 1 })).failures[0].error).toContain('mine.sh has changed');
});

test('a command is tuned, and its winner runs from another folder', async () => {
  const script = `if grep -q '"bad"' "$request"; then exit 1; fi; stripes > "$plan"`;
  const settings = {
    declared: { parameters: { mode: 'bad', code: '007' } },
    entry: { mode: ['bad', 'no'] },
    replicates: 2,
  };
  const { file, out } = scripted(script, settings);
  await tuneExperiment(file, { out, workers: 2, budget: 4 });
  const again = join(scratch(), 'out');
  await runExperiment(join(out, 'winner.yaml'), { out: again, workers: 2 });
  expect(rowsOf(again)[0]).toMatchObject({ status: 'ok', mode: 'no', code: '007' });
});

test.each([
  ['sa: { command: [sh] }', 'there is already an algorithm `sa`'],
  ['../up: { command: [sh] }', 'cannot name an algorithm'],
  ['mine: python3 mine.py', 'a module, such as ./tabu.ts, or a command'],
  ['mine: ./gone.ts', 'there is no file'],
  ['mine: { command: python3 mine.py }', 'no shell splits it'],
  ['mine: { command: [python3, gone.py] }', 'there is no file'],
  ['mine: { command: [sh], folder: e.yaml/x }', 'there is no folder'],
  ['mine: { command: [sh], parameters: { seed: 1 } }', "one of Deslinde's own"],
  ['mine: { command: [sh], parameters: { steps: [1, 2] } }', '`algorithms.mine.parameters.steps` must be'],
  ['mine: { command: [sh], parameters: { steps: { default: 0, min: 1 } } }', 'the default of `steps` must be'],
  ['mine: { command: [sh], parameters: { steps: { default: 1, integer: true } } }', 'must be a whole number'],
])('%s is refused at its line', async (declaration, cause) => {
  const text = `instances: [demo]\nalgorithms:\n  ${declaration}\ngrid: [{ algorithm: mine, steps: 0.5 }]`;
  const message = await refusal(loadExperiment(join(scratch({ 'e.yaml': text }), 'e.yaml'), {}));
  expect(message).toMatch(/e.yaml, line [34]: /);
  expect(message).toContain(cause);
});

test('ranges of a command are tuned, whole as written and beside text, and its winner runs', {
  tags: 'slow',
}, async () => {
  const { folder, file, out } = scripted('stripes > "$3"', {
    declared: { parameters: { steps: 5, note: '007' } },
    entry: { steps: { between: [1, 9] }, note: ['<b>007</b>', '; rm x'] },
  });
  const { survivors, winnerFile } = await tuneExperiment(file, { out, workers: 1, budget: 20 });
  expect(rowsOf(out).filter(({ steps, status }) => !/^\d$/.test(steps) || status !== 'ok')).toEqual([]);
  await runExperiment(winnerFile, { out: join(folder, 'again'), workers: 1 });
  expect(rowsOf(join(folder, 'again'))[0]).toMatchObject({ status: 'ok', note: survivors[0].parameters.note });
  await writeReport(out);
  expect(read(out, 'charts/importance-mine-note.svg')).toContain('&lt;b&gt;007');
  expect(read(out, 'report.html')).not.toContain('<b>007');
});
