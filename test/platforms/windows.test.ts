// The product under Node for Windows, on Wine. What it gives there is compared with what it gives on Linux.
import { existsSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test, vi } from 'vitest';
import { succeed, until } from '../../scripts/support/processes.js';
import { journalKeys, resultsOf, rowsOf, writeExperiment, writeTown } from '../../scripts/support/sweeps.js';
import { CLI, scratch } from '../support/cli.js';
import { describeNeeding } from '../support/needs.js';
import { DESCENT, RULE } from '../support/plugins.js';
import { read } from '../support/recorded.js';
import { hasWindows, startWindows, windowsPath } from './wine.js';

// Under Wine, a start of Node takes some seconds, and many more on a busy machine.
vi.setConfig({ testTimeout: 600_000 });

const crlf = (text) => text.replaceAll('\n', '\r\n');

/** Returns its starting plan. While a file `hold` exists it hangs, with the request open, and says who it is. */
const COMMAND = `const fs = require('node:fs');
const [request, graph, plan] = process.argv.slice(-3);
const { parameters } = JSON.parse(fs.readFileSync(request));
fs.writeFileSync('seen.json', JSON.stringify({ words: process.argv.slice(2, -3), parameters }));
if (fs.existsSync('hold')) {
  fs.openSync(request);
  fs.writeFileSync('draft', String(process.pid));
  fs.renameSync('draft', 'held');
  setInterval(() => {}, 1000);
} else {
  const { nodes } = JSON.parse(fs.readFileSync(graph));
  fs.writeFileSync(plan, nodes.map(({ id, district }) => id + ';' + district).join('\\r\\n'));
}
`;

/** Loaded into a run, it writes the run's id on Windows, and gives it a temporary folder that the test can watch. */
const PREPARE = `require('node:fs').writeFileSync('pid', String(process.pid));
process.env.TEMP = require('node:path').resolve('temp');
`;

/** Kills the run whose id it is given, if any, and prints whether the hanging command ends within a minute. */
const WATCHER = `const fs = require('node:fs');
const sleep = () => new Promise((wake) => setTimeout(wake, 50));
const isAlive = (pid) => { try { return process.kill(pid, 0); } catch { return false; } };
(async () => {
  if (process.argv[2]) process.kill(Number(process.argv[2]));
  const command = Number(fs.readFileSync('held'));
  for (let tries = 0; tries < 1200 && isAlive(command); tries++) await sleep();
  console.log(isAlive(command) ? 'runs on' : 'ended');
})();
`;

// The last digit of `**` changed in Node 24, and Node for Windows is version 22 here.
const digits = (results) => JSON.stringify(results).replace(/\d\.\d{12,}/g, (figure) => Number(figure).toPrecision(11));

describeNeeding('wine and Node for Windows (run .ci/install)', hasWindows, 'on Windows', () => {
  let windows;
  beforeAll(async () => {
    windows = await startWindows();
  });
  afterAll(() => windows?.stop());

  async function succeedOnWindows(args, options) {
    const run = await windows.deslinde(args, options);
    expect(run.status, run.output).toBe(0);
    return run.output;
  }

  test('a sweep with a module and a command is killed, resumed and reported, and goes to Linux and back', async () => {
    const cwd = scratch({
      'año 1/mine.ts': crlf(DESCENT),
      'año 1/rule.ts': RULE,
      'año 1/bin/start.cjs': crlf(COMMAND),
      'año 1/hold': '',
      'año 1/watch.cjs': WATCHER,
      'prepare.cjs': PREPARE,
      'temp/.keep': '',
    });
    const [folder, out] = [join(cwd, 'año 1'), join(cwd, 'out')];
    const settings = {
      algorithms: { mine: '.\\mine.ts', start: { command: ['node', 'bin\\start.cjs'] } },
      grid: [{ algorithm: ['sa', 'abc', 'mine', 'start'], evaluations: 2000 }],
    };
    const file = writeExperiment(folder, settings);
    const run = ['run', 'año 1\\sweep.yaml', '--out', 'out', '--workers', '1'];
    const killed = windows.node(['-r', './prepare.cjs', windowsPath(CLI), ...run], { cwd });
    await until(() => existsSync(join(folder, 'held')) && journalKeys(out).length === 3);
    expect(readdirSync(join(cwd, 'temp'))).toContainEqual(expect.stringMatching(/^deslinde-trial-/));
    expect((await windows.node(['watch.cjs', read(cwd, 'pid')], { cwd: folder })).output).toBe('ended\n');
    await killed;
    await until(() => readdirSync(join(cwd, 'temp')).length === 1, 'the temporary folder to go', 60);

    rmSync(join(folder, 'hold'));
    await succeedOnWindows([...run, '--report'], { cwd });
    expect(journalKeys(out)).toHaveLength(4);
    expect(read(out, 'report.html')).toContain('<svg');

    // Linux adds a replicate, with the script's line ends changed as git changes them, and Windows adds a third.
    writeFileSync(join(folder, 'bin/start.cjs'), COMMAND);
    await succeed(['run', file, '--out', out, '--workers', '1', '--replicates', '2']);
    await succeedOnWindows([...run, '--replicates', '3'], { cwd });
    expect(journalKeys(out)).toHaveLength(12);
    await succeed(['run', file, '--out', join(cwd, 'linux'), '--workers', '1', '--replicates', '3']);
    expect(digits(resultsOf(out))).toBe(digits(resultsOf(join(cwd, 'linux'))));
  });

  test('the time limit ends a command', async () => {
    const cwd = scratch({ 'start.cjs': COMMAND, hold: '', 'watch.cjs': WATCHER });
    writeExperiment(cwd, { algorithms: { start: { command: ['node', 'start.cjs'] } }, grid: [{ algorithm: 'start' }] });
    // On a slow machine, a short limit can pass before the command has begun to hang.
    for (let seconds = 2; !existsSync(join(cwd, 'held')); seconds *= 3) {
      await windows.deslinde(['run', 'sweep.yaml', '--out', 'out', '--trial-time-limit', `${seconds}s`], { cwd });
      expect(rowsOf(join(cwd, 'out'))[0].error).toBe(`start passed the time limit of ${seconds} s.`);
    }
    expect((await windows.node(['watch.cjs'], { cwd })).output).toBe('ended\n');
  });

  test('solve finds the plan that it finds on Linux', async () => {
    const cwd = scratch();
    writeTown(cwd);
    const solve = (out) => ['solve', 'town.yaml', '--evaluations', '20000', '--workers', '1', '--out', out];
    await succeedOnWindows(solve('best\\windows'), { cwd });
    await succeed(solve('best/linux'), { cwd });
    expect(read(cwd, 'best/windows/plan.csv')).toBe(read(cwd, 'best/linux/plan.csv'));
  });

  test('a batch file and npx run, and their arguments and parameters stay text', async () => {
    const words = ['a & echo > ran', '(x|y)', 'dir with space\\', '!PATH!'];
    const note = '" & echo > ran & %PATH%';
    const cwd = scratch({
      'start.cjs': COMMAND,
      'my tools/start.cmd': '@node "%~dp0..\\start.cjs" %*\r\n',
      'package.json': '{}',
      'node_modules/.bin/tool': '',
      'node_modules/.bin/tool.cmd': '@node start.cjs %*\r\n',
    });
    const algorithms = {
      npx: { command: ['npx', 'tool'] },
      unsafe: { command: ['my tools/start.cmd', '%PATH%'] },
      script: { command: ['start.cjs'] },
      batch: { command: ['my tools/start.cmd', ...words], parameters: { note } },
    };
    writeExperiment(cwd, { algorithms, grid: [{ algorithm: Object.keys(algorithms) }] });
    const run = await windows.deslinde(['run', 'sweep.yaml', '--out', 'out', '--workers', '1'], { cwd });
    expect(run.status, run.output).toBe(1);
    expect(Object.fromEntries(rowsOf(join(cwd, 'out')).map((row) => [row.algorithm, row.error]))).toEqual({
      npx: '',
      unsafe: expect.stringMatching(/"%PATH%" as text.*\[cmd, \/c, …\]/),
      script: expect.stringContaining('put its interpreter before it'),
      batch: '',
    });
    expect(JSON.parse(read(cwd, 'seen.json'))).toEqual({ words, parameters: { note } });
    expect(existsSync(join(cwd, 'ran'))).toBe(false);
  });
});
