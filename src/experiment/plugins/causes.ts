// Words for the ways in which a researcher's code can end. Each phrase completes a sentence such as "tabu …".
import { constants } from 'node:os';
import { inspect } from 'node:util';

const LONGEST_MESSAGE = 1000;
/** Windows reports a crash as a status from here up, which is known by its hexadecimal form. */
const FIRST_WINDOWS_CRASH = 0xc000_0000;

/** Any value can be thrown, and an error may hold its real cause in `cause` or `errors`. */
export function describeThrown(thrown: unknown, depth = 0): string {
  if (!(thrown instanceof Error)) {
    const text = typeof thrown === 'string' && thrown !== '' ? thrown : inspect(thrown, { breakLength: Infinity });
    return text.slice(0, LONGEST_MESSAGE).replace(/\.$/, '');
  }
  const inner = [thrown.cause ?? [], thrown instanceof AggregateError ? thrown.errors.slice(0, 3) : []].flat();
  const causes = depth < 3 ? inner.map((cause) => describeThrown(cause, depth + 1)) : [];
  return [describeThrown(String(thrown)), ...causes].join(', caused by ');
}

export function describeExit(status: number | null, signal: string | null): string {
  if (status === null) return `was ended by ${signal}.`;
  if (status >= FIRST_WINDOWS_CRASH) return `crashed with status 0x${status.toString(16).toUpperCase()}.`;
  // A shell exits with 128 plus the number of the signal that ended its last program.
  const [name] = Object.entries(constants.signals).find(([, number]) => number === status - 128) ?? [];
  return `exited with status ${status}${name ? `, as a shell does after ${name}` : ''}.`;
}
