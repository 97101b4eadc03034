// Settings can also come from outside a file: from a program's object, or from a flag on the command line. This file
// turns those into `Setting`s, so that they pass through the same checks as a file's. They have no lines, so their
// messages name the object's path or the flag instead.
import { InputError } from '../../model/errors.js';
import { counted } from '../../model/words.js';
import { LIMITS } from '../limits.js';
import { Setting } from './setting.js';
import { parseSettings } from './settings.js';

class GivenSetting extends Setting {
  constructor(
    private readonly origin: string,
    ...[file, name, content, isQuoted]: [file: string, name: string, content: Setting['content'], isQuoted?: boolean]
  ) {
    super(file, 0, name, content, isQuoted);
  }

  override get place(): string {
    return this.origin;
  }
}

const nameBelow = (name: string, key: string): string => (name ? `${name}.${key}` : key);

/**
 * Reads a program's value. Messages call it `label`, followed by the path within it, as in "experiment.grid[0].alpha".
 * The label also stands for the file's name, so relative paths start at the working directory.
 */
export function settingsOfValue(whole: unknown, label: string, wholeName = ''): Setting {
  let values = 0;
  function visit(value: unknown, name: string, place: string, depth: number): Setting {
    if (++values > LIMITS.settingsValues || depth > LIMITS.settingsDepth) {
      const limit = `${counted(LIMITS.settingsValues, 'value')} or ${LIMITS.settingsDepth} levels`;
      throw new InputError(`${label}: the object passes the limit of ${limit}, or it contains itself.`);
    }
    const setting = (content: Setting['content']): Setting =>
      new GivenSetting(place, label, name, content, typeof value === 'string');
    if (value === null || value === undefined) return setting(null);
    if (['string', 'number', 'bigint', 'boolean'].includes(typeof value)) return setting(String(value));
    if (Array.isArray(value))
      return setting(Array.from(value, (item, index) => visit(item, name, `${place}[${index}]`, depth + 1)));
    if (Object.prototype.toString.call(value) !== '[object Object]')
      throw new InputError(`${place}: this must be a number, text, true or false, an array or a plain object.`);
    const pairs = Object.entries(value).filter(([, item]) => item !== undefined);
    return setting(
      new Map(pairs.map(([key, item]) => [key, visit(item, nameBelow(name, key), `${place}.${key}`, depth + 1)])),
    );
  }
  return visit(whole, wholeName, label, 0);
}

/** Reads the YAML that a flag gives for the key `name`. Messages call it `flag`. */
export function settingOfFlag(yaml: string, flag: string, name: string): Setting {
  function relabel({ content, isQuoted }: Setting, own: string): Setting {
    const setting = (inner: Setting['content']): Setting => new GivenSetting(flag, '', own, inner, isQuoted);
    if (Array.isArray(content)) return setting(content.map((item) => relabel(item, own)));
    if (!(content instanceof Map)) return setting(content);
    return setting(new Map([...content].map(([key, item]) => [key, relabel(item, nameBelow(own, key))])));
  }
  try {
    return relabel(parseSettings(yaml, '', true), name);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const cause = error.message
      .replace(/^(, line \d+)?: /, '')
      .replace('the file is empty.', `\`${name}\` needs a value.`)
      .replace(/Check the indentation.*/, 'Check its brackets, and put all of it in quotes if it has a space.');
    throw new InputError(`${flag}: ${cause}`);
  }
}
