// yargs reports a missing argument by counting ("got 0, need at least 1"). This file rewrites its usage errors, so
// that each names what is missing and shows how the command is written.
import { InputError } from '../model/errors.js';

/** A command as it is declared to yargs, such as "compare <instance> <plans..>". */
type Signature = string;

/** What the commands' required arguments are, for a user who left one out. */
const ARGUMENT_MEANINGS: Record<string, string> = {
  experiment: 'a YAML or JSON file, or a name that `deslinde experiments` lists',
  instance: 'an instance file, a real state such as mx:jalisco, or demo',
  folder: 'the results folder of a run',
  map: "the file of your state's sections",
  plans: "the files of the plans, or labels of the instance's references",
};

const OPTION_MEANINGS: Record<string, string> = {
  out: 'the folder to write to',
  redis: 'the URL that `run --redis` was given',
};

function missing(shown: string, meaning: string | undefined): string {
  return meaning ? `${shown} is missing: ${meaning}.` : `${shown} is missing.`;
}

/** The message of yargs in plainer words, or unchanged if it already names its cause. */
function explain(message: string, signature: Signature, words: string[]): string {
  const given = /^Not enough non-option arguments: got (\d+)/.exec(message)?.[1];
  if (given !== undefined) {
    const required = [...signature.matchAll(/<([\w-]+)(\.\.)?>/g)].slice(Number(given));
    return required.map(([shown, name]) => missing(shown, ARGUMENT_MEANINGS[name])).join('\n');
  }
  const options = /^Missing required arguments?: (.*)/.exec(message)?.[1].split(', ');
  if (options) return options.map((name) => missing(`--${name}`, OPTION_MEANINGS[name])).join('\n');
  const hasStrayValue = /^Unknown arguments?:.*[=\]}]/.test(message);
  if (hasStrayValue && words.some((word) => /^--set(=|$)/.test(word)))
    return `${message}\nEach KEY=VALUE needs its own --set, and quotes if it has a space: --set "a=[1, 2]".`;
  return message.replace(/^Not enough arguments following: (.*)/, '--$1 needs a value after it.');
}

/** The error for a command line that yargs refused. `words` are the command line's own. */
export function usageError(message: string, words: string[], signatures: Signature[]): InputError {
  const byName = new Map(signatures.map((signature) => [signature.split(' ')[0], signature]));
  const name = words.find((word) => byName.has(word));
  const signature = byName.get(name ?? '');
  if (!signature) {
    return new InputError(`${message}\nThe commands are ${[...byName.keys()].join(', ')}. See deslinde --help.`);
  }
  return new InputError(
    `${explain(message, signature, words)}\nUsage: deslinde ${signature} [options]\n` +
      `See deslinde ${name} --help for the options and an example.`,
  );
}
