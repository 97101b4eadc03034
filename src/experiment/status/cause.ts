// A failed trial's error can hold all that its program printed, such as its seed and its progress. Trials that failed
// for one reason would then seem to have a cause each. This file finds the part that they share.
import { ERROR_LINE } from '../plugins/output.js';

/** The words with which `describeOutput` opens each of a program's outputs. The error output comes last. */
const OUTPUT_HEADING = /\sIts (?:error )?output ended with:\n/;

/** Returns the line that names an error. R may put the message on the next line, after a colon. */
function errorLineOf(output: string): string | undefined {
  const lines = output.split('\n');
  const at = lines.findLastIndex((line) => ERROR_LINE.test(line));
  if (at < 0) return undefined;
  const line = lines[at].trim();
  return line.endsWith(':') ? `${line} ${lines[at + 1]?.trim() ?? ''}`.trim() : line;
}

/**
 * Returns one line: how the trial ended, and the error that its program named, or else the last thing that it printed.
 */
export function causeOf(error: string): string {
  const [ending, ...outputs] = error.split(OUTPUT_HEADING);
  const [firstLine, ...otherLines] = ending.split('\n');
  const named = [otherLines.join('\n'), ...outputs].map(errorLineOf).findLast(Boolean);
  const lastPrinted = outputs.at(-1)?.split('\n').at(-1)?.trim();
  return [firstLine, named ?? lastPrinted].filter(Boolean).join(' ');
}
