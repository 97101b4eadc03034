// Starts a command's program so that each argument reaches it as text, and explains why a program could not start.
import { type ChildProcess, type SpawnOptions, spawn } from 'node:child_process';
import { existsSync, openSync, readSync, statSync } from 'node:fs';
import { delimiter, extname, resolve } from 'node:path';
import { quoted } from '../../files/names.js';
import { PluginFailure } from './plugin.js';

/** cmd.exe acts on these even between quotes. */
const UNSAFE_FOR_CMD = /["%\r\n]/;

/** Finds a program as Windows's shell does. Node itself looks only for .com and .exe, and npx is npx.cmd. */
function findOnWindows(program: string, folder: string): string | undefined {
  const searched = /[\\/]/.test(program) ? [] : (process.env.PATH ?? '').replaceAll('"', '').split(delimiter);
  const extensions = [...(extname(program) ? [''] : []), '.com', '.exe', '.bat', '.cmd'];
  return ['.', ...searched]
    .flatMap((directory) => extensions.map((extension) => resolve(folder, directory, program + extension)))
    .find((path) => existsSync(path) && statSync(path).isFile());
}

/** The arguments with which cmd.exe runs a batch file, and takes no word for an operator or a variable. */
function batchArguments(file: string, words: string[]): string[] {
  const unsafe = [file, ...words].find((word) => UNSAFE_FOR_CMD.test(word));
  if (unsafe !== undefined) {
    throw new PluginFailure(
      `could not be started: ${file} is a batch file, and cmd would not pass it ${quoted(unsafe)} as text. ` +
        'Make that a parameter, or write [cmd, /c, …] to let cmd interpret it.',
    );
  }
  // A backslash before the closing quote would escape it, so those at the end are doubled.
  const quote = (word: string): string => (/^[\w.:\\/@+-]+$/.test(word) ? word : `"${word.replace(/\\+$/, '$&$&')}"`);
  return ['/d', '/v:off', '/s', '/c', `""${file}" ${words.map(quote).join(' ')}"`];
}

export function startProgram([program, ...words]: string[], folder: string, options: SpawnOptions): ChildProcess {
  const found = process.platform === 'win32' ? findOnWindows(program, folder) : undefined;
  if (!found || !/\.(bat|cmd)$/i.test(found)) return spawn(program, words, { ...options, cwd: folder });
  const shell = process.env.ComSpec ?? 'cmd.exe';
  return spawn(shell, batchArguments(found, words), { ...options, cwd: folder, windowsVerbatimArguments: true });
}

function firstLineOf(path: string): string {
  try {
    const start = Buffer.alloc(256);
    return start.toString('utf8', 0, readSync(openSync(path, 'r'), start)).split('\n')[0];
  } catch {
    return '';
  }
}

/** The system reports a script whose interpreter is missing as if the script itself were. */
export function describeStartFailure(program: string, folder: string, code?: string): string {
  const isWindows = process.platform === 'win32';
  const path = resolve(folder, program);
  if (!(isWindows || program.includes('/')) || !existsSync(path)) {
    if (code !== 'ENOENT') return `${program} gave ${code}`;
    return `there is no program ${program}${existsSync(path) ? ` on PATH. For the file here, write ./${program}` : ''}`;
  }
  const wayOut = `put its interpreter before it, as in [python3, ${program}]`;
  if (isWindows) return `Windows cannot run ${program} (${code}). If it is a script, ${wayOut}`;
  if (code === 'EACCES') return `${program} is not executable (EACCES). Run chmod +x on it, or ${wayOut}`;
  const firstLine = firstLineOf(path);
  if (code !== 'ENOENT' || !firstLine.startsWith('#!')) return `${program} gave ${code}`;
  if (firstLine.endsWith('\r')) return `${program} has Windows's line ends (CRLF). Save it with LF, or ${wayOut}`;
  return `there is no program ${firstLine.slice(2).trim()}, which the first line of ${program} names`;
}
