// Clusters often set `ulimit -v`. Each WebAssembly memory reserves more addresses than such a limit allows, each thread
// reserves some too, and every version of Node starts WebAssembly for other reasons. So every command is run under the
// limit on each supported version.
import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { killAll, launch, startRedis } from '../../scripts/support/processes.js';
import { resultsOf, rowsOf, writeExperiment } from '../../scripts/support/sweeps.js';
import { underAddressLimit } from '../support/address-limit.js';
import { CLI, scratch } from '../support/cli.js';
import { geopackage } from '../support/geopackage.js';
import { squares, workbook } from '../support/instances.js';
import { describeNeeding, findProgram, NODES } from '../support/needs.js';
import { DESCENT, RULE, SHELL } from '../support/plugins.js';
import { serve } from '../support/server.js';

for (const version of ['20', '22', '24']) {
  const node = process.version.startsWith(`v${version}.`) ? process.execPath : join(NODES, version, 'bin/node');
  const isPresent = process.platform === 'linux' && existsSync(node) && findProgram('redis-server');
  const need = `Linux, redis-server and Node ${version} (run .ci/install)`;

  describeNeeding(need, isPresent, `under ulimit -v 8000000, on Node ${version}`, () => {
    let cwd;
    let sweep;
    const tried = new Set();
    function start(line) {
      const args = line.split(' ');
      tried.add(args[0]);
      const env = { ...process.env, DESLINDE_CACHE: join(cwd, 'cache') };
      return launch(...underAddressLimit([CLI, ...args], node), { cwd, env });
    }
    async function succeed(line) {
      const run = await start(line).ended;
      expect(run.status, `${line}\n${run.stderr}`).toBe(0);
      return run;
    }

    beforeAll(async () => {
      cwd = scratch({ 'mine.ts': DESCENT, 'rule.ts': RULE, 'bands.sh': `${SHELL}stripes > "$plan"` });
      writeExperiment(cwd, { replicates: 2, grid: [{ algorithm: ['sa', 'abc'], evaluations: 2000 }] });
      // A cluster's node has many cores, and the run takes a thread for each.
      sweep = await succeed('run sweep.yaml --out results --workers 64');
    });
    afterAll(killAll);

    test('a sweep says once that it runs as JavaScript, and gives the rows of a run without the limit', async () => {
      expect(sweep.stderr.match(/the search runs as JavaScript/g)).toHaveLength(1);
      const free = await launch(node, [CLI, 'run', 'sweep.yaml', '--out', 'free', '--workers', '1'], { cwd }).ended;
      expect(free.stderr).not.toContain('JavaScript');
      expect(resultsOf(join(cwd, 'results'))).toEqual(resultsOf(join(cwd, 'free')));
    });

    test('a folder is reported with figures for print, replayed and summed up', async () => {
      await Promise.all(['report results --figures pdf png', 'replay results', 'status results'].map(succeed));
      const formats = readdirSync(join(cwd, 'results'), { recursive: true }).map((name) => name.split('.').at(-1));
      expect(formats).toEqual(expect.arrayContaining(['pdf', 'png', 'xlsx']));
    });

    test('view serves the answer, and a plan that it must replay', async () => {
      const view = await start('view results').said('Open that address');
      const { trial } = rowsOf(join(cwd, 'results')).find(({ plan }) => plan === '');
      for (const route of ['', 'answer', `trial?trial=${trial}`, `plans?trial=${trial}`]) {
        const response = await fetch((await view.said('http')).stdout.trim() + route);
        expect(response.status, await response.text()).toBe(200);
      }
      await view.kill('SIGINT');
    });

    test('a GeoPackage and a workbook are read, and plans are solved, scored and compared', async () => {
      const people = [['seccion', 'poblacion'], ...[1, 2, 3, 4, 5, 6].map((id) => [id, 100])];
      const inputs = scratch({ 'map.gpkg': geopackage({ a: squares() }), 'people.xlsx': await workbook({ people }) });
      await Promise.all([
        succeed(`init ${inputs}/map.gpkg --population ${inputs}/people.xlsx --districts 2 --out own`).then(() =>
          succeed('inspect own/instance.yaml'),
        ),
        succeed('solve town.yaml --evaluations 5000 --front --workers 4 --out best'),
      ]);
      const others = ['score town.yaml best/plan.csv --out scored', 'demo --sections 50 --out made', 'experiments'];
      await Promise.all(others.map(succeed));
      await succeed('compare town.yaml best/plan.csv scored/plan.csv --out compared');
    });

    test('a module and a command are tuned through Redis', async () => {
      const algorithms = { mine: './mine.ts', bands: { command: ['sh', 'bands.sh'] } };
      const grid = [{ algorithm: ['sa', 'mine', 'bands'], evaluations: 300 }];
      writeExperiment(cwd, { algorithms, replicates: 2, grid }, 'own.yaml');
      const { url } = await startRedis(cwd);
      const worker = start(`worker --redis ${url} --allow own.yaml --workers 2`);
      await Promise.all([worker.said('Serving'), succeed(`tune own.yaml --out tuned --budget 6 --redis ${url}`)]);
      expect(new Set(rowsOf(join(cwd, 'tuned')).map(({ status }) => status))).toEqual(new Set(['ok']));
    });

    test('fetch reaches its server, and names the file that is missing there', async () => {
      const { url } = await serve((_, response) => response.writeHead(404).end());
      const { status, stderr } = await start(`fetch colima --from ${url}`).ended;
      expect([status, stderr]).toEqual([2, expect.stringContaining('this file of colima is not there')]);
    });

    test('these are all the commands', async () => {
      const commands = (await succeed('--help')).stdout.match(/(?<=^ {2}deslinde )\w+/gm);
      expect(commands.filter((command) => !tried.has(command))).toEqual([]);
    });
  });
}
