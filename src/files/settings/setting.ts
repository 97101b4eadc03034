import { InputError } from '../../model/errors.js';
import { didYouMean, fold, quoted } from '../names.js';

const NUMBER = /^[-+]?(\d[\d_]*(\.[\d_]*)?|\.\d[\d_]*)(e[-+]?\d+)?$/i;
const INFINITY = /^\+?(\.?inf|infinity|∞)$/i;
const PUNCTUATED_NUMBER = /^[-+]?\d+([,. ]\d+)+$/;
/** In much of the world "20.000" is twenty thousand, while YAML reads it as twenty. */
const THOUSANDS_POINT = /^[-+]?[1-9]\d{0,2}\.\d{3}$/;

/** As in Compose files, a key that starts with `x-` means nothing itself. It is a place to define anchors. */
export const isAnchorHolder = (key: string): boolean => key.startsWith('x-');

const plainDigits = (text: string): string => text.normalize('NFKC').replace('−', '-').trim();

type Content = null | string | Setting[] | Map<string, Setting>;

/** A value in a YAML file, with its line. It stays text until the caller asks for a number, a word or a list. */
export class Setting {
  constructor(
    readonly file: string,
    readonly line: number,
    /** The path of keys, such as "objective.a". An item of a list has the list's name, and the whole file has ''. */
    readonly name: string,
    readonly content: Content,
    readonly isQuoted = false,
  ) {}

  get kind(): 'empty' | 'scalar' | 'list' | 'map' {
    if (this.content === null) return 'empty';
    if (typeof this.content === 'string') return 'scalar';
    return Array.isArray(this.content) ? 'list' : 'map';
  }

  /** The file and line, such as "instance.yaml, line 4". */
  get place(): string {
    return `${this.file}, line ${this.line}`;
  }

  error(message: string): InputError {
    return new InputError(`${this.place}: ${message}`);
  }

  /** The error "`districts` must be …, not …". */
  mustBe(expected: string): InputError {
    const { content, kind } = this;
    const found = typeof content === 'string' ? quoted(content) : kind === 'empty' ? kind : `a ${kind}`;
    return this.error(`${this.name ? `\`${this.name}\`` : 'the file'} must be ${expected}, but it is ${found}.`);
  }

  /** The setting at a path of keys and list positions below this one. */
  get(...path: (string | number)[]): Setting | undefined {
    if (path.length === 0) return this;
    const [step, ...rest] = path;
    if (this.content instanceof Map) return this.content.get(String(step))?.get(...rest);
    return Array.isArray(this.content) && typeof step === 'number' ? this.content[step]?.get(...rest) : undefined;
  }

  /** Returns the setting of a required key. `meaning` completes the message "Add it: …". */
  require(key: string, meaning: string): Setting {
    const setting = this.get(key);
    if (setting) return setting;
    throw new InputError(`${this.name ? this.place : this.file}: \`${key}\` is missing. Add it: ${meaning}.`);
  }

  /** A map's keys and values, in the file's order. With `known`, anchor holders are left out and other keys refused. */
  entries(known?: readonly string[]): [string, Setting][] {
    if (!(this.content instanceof Map)) throw this.mustBe('made of `key: value` pairs');
    if (!known) return [...this.content];
    const entries = [...this.content].filter(([key]) => !isAnchorHolder(key));
    for (const [key, setting] of entries) {
      if (known.includes(key)) continue;
      const hint = /[:=]/.test(key) ? ' Write `key: value`, with a space after the colon.' : didYouMean(key, known);
      throw setting.error(`unknown key \`${key}\`.${hint} The keys here are ${known.join(', ')}.`);
    }
    return entries;
  }

  /** A list's items; a single value counts as a list of one. */
  items(): Setting[] {
    return Array.isArray(this.content) ? this.content : [this];
  }

  /** Returns the text as it was typed, so `007` stays "007". */
  text(): string {
    if (typeof this.content !== 'string' || this.content.trim() === '') throw this.mustBe('some text');
    return this.content;
  }

  /** Reads a single value as a number (1e6, 1_000_000 or .inf, also in quotes), a boolean, or else text. */
  scalar(): number | boolean | string {
    if (typeof this.content !== 'string') throw this.mustBe('a single value');
    const text = plainDigits(this.content);
    if (NUMBER.test(text)) return Number(text.replaceAll('_', ''));
    if (INFINITY.test(text)) return Infinity;
    if (PUNCTUATED_NUMBER.test(text)) {
      throw this.error(
        `\`${this.name}\` is ${quoted(text)}, with a decimal comma or a thousands separator. ` +
          'Write numbers as 0.95 or 1_000_000, and lists as [1, 2].',
      );
    }
    if (['true', 'yes', 'si'].includes(fold(text))) return true;
    if (['false', 'no'].includes(fold(text))) return false;
    return this.content;
  }

  /** Reads a number that `accepts` approves. `expected` completes the message "… must be". */
  number(expected = 'a number', accepts: (value: number) => boolean = Number.isFinite): number {
    const value = this.kind === 'scalar' ? this.scalar() : undefined;
    if (typeof value !== 'number' || !accepts(value)) throw this.mustBe(expected);
    if (!accepts(value + 0.5) && !accepts(value - 0.5)) this.refuseThousandsPoint();
    return value;
  }

  /**
   * Refuses "20.000" in this value and in all below it. Call it where whole numbers are wanted; `number` does so
   * itself. The key `times` of a range is passed over, since it is a factor.
   */
  refuseThousandsPoint(): void {
    const { content } = this;
    if (content instanceof Map) {
      for (const [key, value] of content) if (key !== 'times') value.refuseThousandsPoint();
    } else if (Array.isArray(content)) {
      for (const item of content) item.refuseThousandsPoint();
    } else if (content !== null && THOUSANDS_POINT.test(plainDigits(content))) {
      const text = plainDigits(content);
      const alternative = text.endsWith('.000') ? `, or ${Number(text)} if that is what you mean` : '';
      throw this.error(
        `\`${this.name}\` is ${quoted(text)}, where the point could be a thousands separator. ` +
          `Write ${text.replace('.', '')}${alternative}.`,
      );
    }
  }

  /** Reads one of `words`, in any letter case. */
  choice<Word extends string>(words: readonly Word[]): Word {
    const { content } = this;
    const word = words.find((each) => typeof content === 'string' && fold(each) === fold(content));
    if (word === undefined) throw this.mustBe(words.map((each) => `\`${each}\``).join(' or '));
    return word;
  }
}
