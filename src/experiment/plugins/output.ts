// Code that fails usually prints why, on either of its outputs. This file collects what it prints, and picks the part
// that is recorded with a failed trial.
import { execFile } from 'node:child_process';
import { constants, openSync } from 'node:fs';
import { readFile, stat } from 'node:fs/promises';
import { Socket } from 'node:net';
import { join } from 'node:path';
import { promisify, stripVTControlCharacters } from 'node:util';
import { decodeText } from '../../files/text.js';

/** How much of each output is recorded, in characters. */
const SHOWN_LENGTH = 2000;
/** How much of each output is searched for the line that names the error. */
const KEPT_BYTES = 1 << 18;
/** Java, Julia and Node name the error first and then print a stack trace, whose lines are indented. */
export const ERROR_LINE = /^(?=\S).{0,200}(error|exception|fatal|panic)/i;

/** The end of one output. */
export class OutputTail {
  private bytes = Buffer.alloc(0);

  add(chunk: Buffer): void {
    this.bytes = Buffer.concat([this.bytes, chunk]).subarray(-KEPT_BYTES);
  }

  /** Returns the last lines as plain text, after the last line that names an error if that came before them. */
  excerpt(): string {
    const text = stripVTControlCharacters(decodeText(this.bytes))
      .replace(/\r\n?/g, '\n')
      .replace(/[^\P{Cc}\n]/gu, ' ')
      .trim();
    if (text.length <= SHOWN_LENGTH) return text;
    const end = text.slice(-SHOWN_LENGTH).replace(/^\p{Cs}/u, '');
    const errorLine = text.split('\n').findLast((line) => ERROR_LINE.test(line));
    return `${errorLine && !end.includes(errorLine) ? `${errorLine.slice(0, 500)}\n` : ''}…${end}`;
  }
}

/** Returns the sentences that follow the cause of a failure, or '' if nothing was printed. */
export function describeOutput(stdout: string, stderr: string): string {
  const parts = [stdout && `Its output ended with:\n${stdout}`, stderr && `Its error output ended with:\n${stderr}`];
  return (stdout || stderr) && ` ${parts.filter(Boolean).join('\n')}`;
}

/** Some code writes its error where the plan should go. Returns a sentence that quotes it, or else ''. */
export async function describeErrorInPlan(path: string): Promise<string> {
  const file = await stat(path).catch(() => undefined);
  if (!file?.isFile() || file.size > KEPT_BYTES) return '';
  const content = new OutputTail();
  content.add(await readFile(path).catch(() => Buffer.alloc(0)));
  const text = content.excerpt();
  return text.split('\n').some((line) => ERROR_LINE.test(line)) ? ` In place of a plan it wrote: ${text}` : '';
}

/**
 * Opens two named pipes in `folder`, for a command's output and error output. Node would give the command sockets, and
 * on Linux `echo cause > /dev/stderr` cannot open a socket. Returns undefined where they are not needed or cannot be
 * made.
 */
export async function openNamedPipes(folder: string): Promise<{ reader: Socket; writer: number }[] | undefined> {
  if (process.platform !== 'linux') return undefined;
  const paths = ['.stdout', '.stderr'].map((name) => join(folder, name));
  try {
    await promisify(execFile)('mkfifo', paths);
  } catch {
    return undefined;
  }
  return paths.map((path) => {
    const fd = openSync(path, constants.O_RDONLY | constants.O_NONBLOCK);
    const writer = openSync(path, 'w');
    return { reader: new Socket({ fd, writable: false }), writer };
  });
}
