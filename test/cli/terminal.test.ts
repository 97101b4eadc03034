// Long commands under nohup, on a terminal that closes, and with output that goes nowhere.
import { join } from 'node:path';
import { afterEach, expect, test } from 'vitest';
import { CLI, killAll, launch, until } from '../../scripts/support/processes.js';
import { journalKeys, rowsOf, writeExperiment } from '../../scripts/support/sweeps.js';
import { scratch } from '../support/cli.js';
import { describeNeeding, findProgram } from '../support/needs.js';

afterEach(killAll);

function setUp(replicates) {
  const folder = scratch();
  const out = join(folder, 'out');
  const file = writeExperiment(folder, { replicates, grid: [{ algorithm: 'sa', evaluations: 20_000 }] });
  return { out, command: [process.execPath, CLI, 'run', file, '--out', out, '--workers', '1'] };
}

/** Runs a command on a terminal, closes that at SIGTERM, and prints how the command ended. */
const ON_TERMINAL = `
import os, pty, signal, sys
pid, terminal = pty.fork()
if pid == 0: os.execv(sys.argv[1], sys.argv[1:])
signal.signal(signal.SIGTERM, signal.default_int_handler)
try:
    while True: os.read(terminal, 4096)
except KeyboardInterrupt:
    os.close(terminal)
print(os.waitstatus_to_exitcode(os.waitpid(pid, 0)[1]))`;

describeNeeding('Linux with python3', process.platform === 'linux' && findProgram('python3'), 'a run', () => {
  test('goes on after a hang-up when it has no terminal, even with a full log and a closed pipe', async () => {
    const { out, command } = setUp(100_000);
    const run = launch('bash', ['-c', 'exec nohup "$@" 2>/dev/full > >(true)', 'bash', ...command]);
    await until(() => journalKeys(out).length > 0 || 'status' in run);
    process.kill(run.pid, 'SIGHUP');
    const atSignal = journalKeys(out).length;
    await until(() => journalKeys(out).length > atSignal + 20 || 'status' in run);
    expect(run).not.toHaveProperty('status');
    expect((await run.kill('SIGTERM')).status).toBe(130);
  });

  test('stops as on Ctrl-C when its terminal closes', async () => {
    const { out, command } = setUp(100_000);
    const terminal = launch('python3', ['-c', ON_TERMINAL, ...command]);
    await until(() => journalKeys(out).length > 0);
    expect((await terminal.kill('SIGTERM')).stdout).toBe('130\n');
    expect(rowsOf(out)).toHaveLength(journalKeys(out).length);
  });

  test('keeps within ulimit -v, with fewer threads than it is asked for', async () => {
    const { out, command } = setUp(3);
    const run = await launch('bash', ['-c', 'ulimit -v 2500000; exec "$@" --workers 64', 'bash', ...command]).ended;
    expect(run).toMatchObject({ status: 0, stderr: expect.stringMatching(/ulimit -v 2500000.* only \d+ thread/) });
    expect(rowsOf(out)).toMatchObject(Array(3).fill({ status: 'ok' }));
  });
});
