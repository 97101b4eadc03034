// Follows the READMEs and the tutorials as a reader would, in a folder where only the packed tarball is installed.
//
// Each line of an `sh` block is run. A `text` block shows what the last command printed, and one that starts with ^C
// has that command interrupted. A block whose first line is a comment such as "# sweep.yaml" is saved as that file.
//
// To rewrite the outputs that no longer match: npx vitest run test/manual/commands.test.ts --update
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { scratch } from '../support/cli.js';
import { describeNeeding, describeWithStates } from '../support/needs.js';
import { blocksOf, ROOT, readPage } from './markdown.js';
import { refreshed } from './shown-output.js';

const CTRL_C = '^C\n';
const TRIALS_BEFORE_CTRL_C = 5;

// npm tells the scripts that it runs where their project is, and the reader's folder is another project.
const ENVIRONMENT = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^npm_(package_|lifecycle_|config_local_prefix)/.test(name)),
);

let folder;

function installTarball() {
  folder = scratch({ 'package.json': '{}' });
  const npm = (cwd, ...words) => execFileSync('npm', words, { cwd, env: ENVIRONMENT, encoding: 'utf8', stdio: 'pipe' });
  const [{ filename }] = JSON.parse(npm(ROOT, 'pack', '--json', '--ignore-scripts', '--pack-destination', folder));
  npm(folder, 'install', `./${filename}`, '--prefer-offline', '--ignore-scripts', '--no-audit', '--no-fund');
}

/** The command that stands for a page's line, or undefined if there is nothing to run. */
function commandFor(line) {
  const typed = line.replace(/\s+#.*/, '');
  // The tarball is installed already, and this is one of the tests.
  if (typed === 'npm install' || typed === 'npm test') return undefined;
  if (typed.startsWith('npm start')) {
    // The script's first half installs and builds a clone. Its second half runs the package's own files.
    const { start } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8')).scripts;
    const run = start.split(' && ')[1].replace(/(?<= )(?=dist\/|experiments\/)/g, 'node_modules/deslinde/');
    return run + typed.replace(/^npm start( --)?/, '');
  }
  // These two runs are long, and the pages do not show their output.
  if (typed.includes(' run calibration')) return `${typed} --set evaluations=2e4 --replicates 2`;
  return typed.replace(/--seconds \d+/, '--seconds 1');
}

function trialsRecorded(command) {
  const journal = join(folder, /--out (\S+)/.exec(command)[1], 'journal');
  if (!existsSync(journal)) return 0;
  const text = readdirSync(journal).map((name) => readFileSync(join(journal, name), 'utf8'));
  return text.join('').split('\n').length - 1;
}

/** Runs a command, and resolves with both of its streams in the order that a terminal shows them. */
async function run(command, isInterrupted) {
  const stopAt = isInterrupted ? trialsRecorded(command) + TRIALS_BEFORE_CTRL_C : undefined;
  const child = spawn('sh', ['-c', `exec ${command} 2>&1`], {
    cwd: folder,
    // Offline, npx can only run the deslinde that is installed.
    env: { ...ENVIRONMENT, npm_config_offline: 'true', npm_config_update_notifier: 'false' },
    stdio: ['ignore', 'pipe', 'inherit'],
    detached: isInterrupted,
  });
  let printed = '';
  child.stdout.setEncoding('utf8').on('data', (text) => {
    printed += text;
  });
  const watch = setInterval(() => {
    if (!isInterrupted || child.exitCode !== null || trialsRecorded(command) < stopAt) return;
    clearInterval(watch);
    // A terminal sends Ctrl-C to the whole process group.
    process.kill(-child.pid, 'SIGINT');
  }, 20);
  const [status, signal] = await once(child, 'close');
  clearInterval(watch);
  expect(signal === 'SIGINT' ? 130 : status, `${command}\n${printed}`).toBe(isInterrupted ? 130 : 0);
  return isInterrupted ? CTRL_C + printed : printed;
}

/** Follows a page, and returns its text with the outputs as they now are. */
async function follow(text) {
  const blocks = blocksOf(text);
  let [updated, copied, printed] = ['', 0, undefined];
  for (const [at, { language, body, start }] of blocks.entries()) {
    const file = /^[#%] (\S+\.\w+)\n/.exec(body)?.[1];
    if (file) writeFileSync(join(folder, file), body);
    if (language === 'sh') {
      const commands = body.trimEnd().split('\n').map(commandFor).filter(Boolean);
      const isInterrupted = blocks[at + 1]?.body.startsWith(CTRL_C) ?? false;
      for (const command of commands) printed = await run(command, isInterrupted);
    }
    if (language === 'text') {
      updated += text.slice(copied, start) + refreshed(body, printed);
      copied = start + body.length;
    }
  }
  expect(copied, 'The page shows no output').toBeGreaterThan(0);
  return updated + text.slice(copied);
}

/** The files and folders that a page's prose names beneath out/, such as `out/demo/report.html`. */
const outputsNamed = (text) => [...text.matchAll(/[`{](out\/[\w./-]+)[`}]/g)].map(([, path]) => path);

async function checkPage(page, { expect }) {
  const text = readPage(page);
  await expect(await follow(text)).toMatchFileSnapshot(join(ROOT, page));
  expect(outputsNamed(text).filter((path) => !existsSync(join(folder, path)))).toEqual([]);
}

describeNeeding('a POSIX shell', process.platform !== 'win32', 'from the packed tarball', () => {
  const title = '%s shows what its commands print';
  beforeAll(installTarball);
  test.concurrent.for(['docs/tutorial.md', 'docs/tutorial.es.md'])(title, checkPage);
  // The Spanish README comes second, so that it finds the trials of the English one done.
  describeWithStates('with the real states', () => test.for(['README.md', 'README.es.md'])(title, checkPage));
});
