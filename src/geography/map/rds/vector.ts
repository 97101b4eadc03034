// R's vectors as plain values. Version 3 of the format may store a vector in a compact form ("ALTREP"): a sequence
// as its start and step, or text as the numbers that it was made from. `RVector` hides that from its callers.
import { isUtf8 } from 'node:buffer';
import { decodeText, isEncoding } from '../../../files/text.js';
import { InputError } from '../../../model/errors.js';
import { R_TYPE, type RObject, type RSerialization } from './serialization.js';

const MISSING_INTEGER = -(2 ** 31);
const MARKED_LATIN1 = 1 << 14;
const MARKED_UTF8 = 1 << 15;
/** R itself wraps a vector once or twice. */
const MAX_WRAPPERS = 8;

export class RVector {
  readonly type: number;
  readonly length: number;
  /** The object that holds the elements. A compact sequence has none. */
  private readonly stored: RObject | undefined;
  private readonly sequence: { start: number; step: number } | undefined;
  /** For text that is stored as numbers: those numbers, and R's option `scipen` at the time. */
  private readonly deferred: { numbers: RVector; scipen: number } | undefined;

  constructor(
    private readonly source: RSerialization,
    private readonly object: RObject,
    wrappers = 0,
  ) {
    if (object.type !== R_TYPE.altrep) {
      [this.type, this.length, this.stored] = [object.type, object.length, object];
      return;
    }
    if (wrappers > MAX_WRAPPERS) throw source.damaged('a vector is wrapped too many times');
    const description = source.objectAt(object.contentAt);
    const [first] = source.cells(object.contentAt);
    const form = first ? source.symbolName(first[1]) : '';
    const [content, option] = source.cells(description.end);
    if (!content) throw source.damaged('a compact vector is empty');
    const inner = new RVector(source, content[1], wrappers + 1);
    if (form === 'compact_intseq' || form === 'compact_realseq') {
      const [length, start, step] = [0, 1, 2].map((index) => inner.number(index));
      if (![length, start, step].every(Number.isSafeInteger) || length < 0) throw source.damaged('a sequence is void');
      this.type = form === 'compact_intseq' ? R_TYPE.integer : R_TYPE.double;
      [this.length, this.sequence] = [length, { start, step }];
    } else if (form === 'deferred_string') {
      const scipen = option ? new RVector(source, option[1], wrappers + 1).number(0) || 0 : 0;
      [this.type, this.length, this.deferred] = [R_TYPE.character, inner.length, { numbers: inner, scipen }];
    } else if (form.startsWith('wrap_')) {
      [this.type, this.length] = [inner.type, inner.length];
      [this.stored, this.sequence, this.deferred] = [inner.stored, inner.sequence, inner.deferred];
    } else {
      throw new InputError(
        `${source.file}: it holds a vector in a form that only an R package can read (${JSON.stringify(form)}). ` +
          'In R, save it with saveRDS(map, "map.rds", version = 2).',
      );
    }
  }

  get isNumeric(): boolean {
    return this.type === R_TYPE.double || this.type === R_TYPE.integer || this.type === R_TYPE.logical;
  }

  attribute(name: string): RVector | undefined {
    if (this.object.attributesAt < 0) return undefined;
    for (const [tag, value] of this.source.cells(this.object.attributesAt)) {
      if (tag === name) return new RVector(this.source, value);
    }
    return undefined;
  }

  /** The first few classes of the object, which are all that any real one has. */
  classes(): string[] {
    return (this.attribute('class')?.strings(undefined, 32) ?? []).map((name) => name ?? '');
  }

  /** The element at `index`. It is NaN if it is missing, or if the vector has no such number. */
  number(index: number): number {
    if (!this.isNumeric || !(index >= 0 && index < this.length)) return Number.NaN;
    if (this.sequence) return this.sequence.start + index * this.sequence.step;
    const { contentAt } = this.stored as RObject;
    if (this.type === R_TYPE.double) return this.source.bytes.readDoubleBE(contentAt + 8 * index);
    const value = this.source.bytes.readInt32BE(contentAt + 4 * index);
    return value === MISSING_INTEGER ? Number.NaN : value;
  }

  /** The package bit64 keeps a 64-bit integer in the bytes of each double. */
  integer64(index: number): bigint | null {
    if (this.type !== R_TYPE.double || !this.stored) return null;
    const value = this.source.bytes.readBigInt64BE(this.stored.contentAt + 8 * index);
    return value === -(2n ** 63n) ? null : value;
  }

  /** The elements of a list. Any other vector has none. */
  *items(): Generator<RVector> {
    if (this.type !== R_TYPE.list || !this.stored) return;
    for (const element of this.source.elements(this.stored)) yield new RVector(this.source, element);
  }

  /** The first `limit` strings of a character vector, with null for NA. `encoding` is the user's choice, if any. */
  strings(encoding: string | undefined, limit: number): (string | null)[] {
    const length = Math.min(this.length, limit);
    if (this.deferred) {
      const { numbers, scipen } = this.deferred;
      return Array.from({ length }, (_, index) => asCharacter(numbers.number(index), numbers.type, scipen));
    }
    if (this.type !== R_TYPE.character || !this.stored) return [];
    return Array.from(this.source.elements({ ...this.stored, length }), (string) => this.decode(string, encoding));
  }

  private decode({ type, flags, contentAt, length }: RObject, encoding: string | undefined): string | null {
    if (type !== R_TYPE.string) throw this.source.damaged('a character vector holds something other than text');
    if (length < 0) return null;
    const bytes = this.source.bytes.subarray(contentAt, contentAt + length);
    // R marks text as UTF-8 without checking it, so that mark counts only where the bytes bear it out.
    if (isUtf8(bytes) && (flags & MARKED_UTF8 || !(encoding || flags & MARKED_LATIN1))) return bytes.toString('utf8');
    const { nativeEncoding = '' } = this.source;
    const native = isEncoding(nativeEncoding) && !/^(utf|ansi_x|(us-)?ascii)/i.test(nativeEncoding);
    return decodeText(bytes, encoding ?? (native && !(flags & MARKED_LATIN1) ? nativeEncoding : 'windows-1252'));
  }
}

/** R's `as.character`: 15 significant digits, in scientific notation where that is shorter by more than `scipen`. */
function asCharacter(value: number, type: number, scipen: number): string | null {
  if (Number.isNaN(value)) return null;
  if (!Number.isFinite(value)) return value > 0 ? 'Inf' : '-Inf';
  if (type !== R_TYPE.double) return String(value);
  const [digits, power] = Number(value.toPrecision(15)).toExponential().split('e');
  const scientific = `${digits}e${power[0]}${power.slice(1).padStart(2, '0')}`;
  const decimals = Math.max(0, digits.replace(/\D/g, '').length - 1 - Number(power));
  if (decimals > 100 || Math.abs(value) >= 1e21) return scientific;
  const fixed = value.toFixed(decimals);
  return fixed.length <= scientific.length + scipen ? fixed : scientific;
}
