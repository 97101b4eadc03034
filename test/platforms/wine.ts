// Runs Node for Windows under Wine, with a drive C: of its own in a temporary folder.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, existsSync, openSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { CLI, scratch } from '../support/cli.js';
import { findProgram, NODES } from '../support/needs.js';

const NODE = join(NODES, 'windows/node.exe');

export const hasWindows = existsSync(NODE) && findProgram('wine') !== undefined;

/** Wine shows the Linux root as the drive Z:. */
export const windowsPath = (path) => `Z:${path.replaceAll('/', '\\')}`;

export async function startWindows() {
  const home = scratch({ 'prefix/.keep': '' });
  const env = {
    ...process.env,
    // The prefix's Documents and Desktop are links into the home folder.
    HOME: home,
    WINEPREFIX: join(home, 'prefix'),
    WINEDEBUG: '-all',
    // Without these two, Wine would offer to download .NET and a browser.
    WINEDLLOVERRIDES: 'mscoree,mshtml=',
    WINEPATH: windowsPath(dirname(NODE)),
    LC_ALL: 'C.UTF-8',
    DESLINDE_SOURCES: windowsPath(join(home, 'no-sources')),
    DESLINDE_CACHE: windowsPath(join(home, 'cache')),
    npm_config_offline: 'true',
  };
  let started = 0;

  /** Both outputs go to a file, since node.exe cannot write to a Unix pipe. */
  function start(program, args, options = {}) {
    const log = join(home, `${started++}.log`);
    const fd = openSync(log, 'a');
    const child = spawn(program, args, { ...options, env: { ...env, ...options.env }, stdio: ['ignore', fd, fd] });
    closeSync(fd);
    return once(child, 'exit').then(([status]) => ({ status, output: readFileSync(log, 'utf8') }));
  }

  // The server stays for five minutes after each program, so that the next need not start Windows anew.
  await start('wineserver', ['-p300']);
  await start('wine', ['wineboot', '-i']);
  await start('wine', ['winecfg', '-v', 'win10']);
  const node = (args, options) => start('wine', [NODE, ...args], options);
  return {
    node,
    deslinde: (args, options) => node([windowsPath(CLI), ...args], options),
    /** Ends the server of this prefix, and every program in it. */
    async stop() {
      await start('wineserver', ['-k']);
      await start('wineserver', ['-w']);
    },
  };
}
