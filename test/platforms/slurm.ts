// A Slurm cluster of one node, which listens on loopback only and keeps all its files in a temporary folder.
import { execFileSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { lookup } from 'node:dns/promises';
import { chmodSync, existsSync, readFileSync, writeFileSync } from 'node:fs';
import { hostname, userInfo } from 'node:os';
import { join } from 'node:path';
import { freePort, launch, until } from '../../scripts/support/processes.js';
import { scratch } from '../support/cli.js';

const DAEMONS = ['munged', 'slurmctld', 'slurmd'];
const daemonPath = (name) => `/usr/sbin/${name}`;

/** Slurm's daemons listen on the address of the host's name, whatever their settings say. */
export const { address: HOST_ADDRESS } = await lookup(hostname(), { family: 4 }).catch(() => ({ address: '' }));

// Debian and Ubuntu give the host's name the address 127.0.1.1, which is on loopback too.
export const hasSlurm = DAEMONS.map(daemonPath).every(existsSync) && HOST_ADDRESS.startsWith('127.');

export async function startSlurm() {
  const folder = scratch({ 'state/.keep': '', 'spool/.keep': '' });
  const at = (name) => join(folder, name);
  const [host] = hostname().split('.');
  const { username } = userInfo();
  const controllerPort = await freePort();
  let nodePort = controllerPort;
  while (nodePort === controllerPort) nodePort = await freePort();
  const settings = {
    ClusterName: 'test',
    SlurmctldHost: `${host}(${HOST_ADDRESS})`,
    SlurmctldPort: controllerPort,
    SlurmdPort: nodePort,
    CommunicationParameters: 'NoCtldInAddrAny,NoInAddrAny',
    SlurmUser: username,
    SlurmdUser: username,
    AuthInfo: `socket=${at('munge.socket')}`,
    StateSaveLocation: at('state'),
    SlurmdSpoolDir: at('spool'),
    SlurmctldPidFile: at('slurmctld.pid'),
    SlurmdPidFile: at('slurmd.pid'),
    ProctrackType: 'proctrack/linuxproc',
    TaskPlugin: 'task/none',
    JobCompType: 'jobcomp/filetxt',
    JobCompLoc: at('jobs.txt'),
    SelectType: 'select/cons_tres',
    SelectTypeParameters: 'CR_CPU_Memory',
    DefMemPerCPU: 500,
    SchedulerParameters: 'batch_sched_delay=0,sched_interval=1',
    // The node claims more than the machine may have, so that the recipe's tasks run at once.
    SlurmdParameters: 'config_overrides',
    NodeName: `${host} NodeAddr=${HOST_ADDRESS} CPUs=16 RealMemory=32000 State=UNKNOWN`,
    PartitionName: 'main Nodes=ALL Default=YES MaxTime=INFINITE State=UP',
    ReturnToService: 2,
    // On a busy machine, a daemon can take longer than the default 10 seconds to answer.
    MessageTimeout: 60,
    MpiDefault: 'none',
    MailProg: '/bin/true',
  };
  writeFileSync(
    at('slurm.conf'),
    Object.entries(settings)
      .map(([key, value]) => `${key}=${value}\n`)
      .join(''),
  );
  writeFileSync(at('munge.key'), randomBytes(128), { mode: 0o600 });
  // munged refuses a socket that other users could not reach.
  chmodSync(folder, 0o755);
  const env = { ...process.env, SLURM_CONF: at('slurm.conf'), npm_config_offline: 'true' };
  const mungeFiles = { socket: 'munge.socket', 'key-file': 'munge.key', 'pid-file': 'munged.pid', 'seed-file': 'seed' };
  const mungeOptions = Object.entries(mungeFiles).map(([option, name]) => `--${option}=${at(name)}`);
  const daemons = [launch(daemonPath('munged'), ['--foreground', ...mungeOptions])];
  const pidOf = (name) => Number(readFileSync(at(`${name}.pid`), 'utf8'));
  const waitFor = (condition) =>
    until(() => {
      const ended = daemons.find((daemon) => 'status' in daemon);
      if (ended) throw new Error(`A daemon of Slurm has ended:\n${ended.stderr}`);
      return condition();
    }, condition);
  await waitFor(() => existsSync(at('munge.socket')));
  for (const name of ['slurmctld', 'slurmd']) {
    daemons.push(launch(daemonPath(name), ['-D'], { env }));
    await waitFor(() => existsSync(at(`${name}.pid`)));
  }

  /** Runs lines of shell to their end, and returns their output. */
  const shell = (script, cwd) => execFileSync('bash', ['-ec', script], { env, cwd, encoding: 'utf8' });
  await waitFor(() => shell('sinfo --noheader --format=%t').trim() === 'idle');
  return {
    shell,
    waitFor,
    /** The addresses on which the daemons listen. */
    addresses: () =>
      shell('ss --no-header --listening --tcp --udp --numeric --processes')
        .split('\n')
        .filter((line) => DAEMONS.some((name) => line.includes(`pid=${pidOf(name)},`)))
        .map((line) => line.split(/\s+/)[4].replace(/:\d+$/, '')),
    /** The jobs that have ended, in that order, with the fields of Slurm's own record. */
    endedJobs: () =>
      readFileSync(at('jobs.txt'), 'utf8')
        .split('\n')
        .slice(0, -1)
        .map((line) => Object.fromEntries(line.split(' ').map((field) => field.split('=')))),
    async stop() {
      // Jobs outlive the daemons, so any that a failed test has left are cancelled first.
      shell(`scancel --user=${username}; while [ -n "$(squeue --noheader)" ]; do sleep 0.2; done`);
      for (const name of DAEMONS.toReversed()) {
        process.kill(pidOf(name));
        await daemons.pop().ended;
      }
    },
  };
}
