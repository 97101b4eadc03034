// R's serialization format, versions 2 and 3, in XDR (big-endian) form: see "R Internals", section 1.8.
//
// A serialized object can hold functions, environments and byte code beside its data. This parser only finds where
// each of those ends, so nothing in a file is ever evaluated. It also builds no tree: an `RObject` records where its
// content lies in the file, and its elements are parsed when they are asked for. So memory does not grow with the
// number of objects.
import { LIMITS } from '../../../files/limits.js';
import { InputError } from '../../../model/errors.js';
import { refuseOver } from '../collect.js';

/** The type codes of R's objects, and those that only the serialization uses. */
export const R_TYPE = {
  symbol: 1,
  pairlist: 2,
  closure: 3,
  environment: 4,
  promise: 5,
  call: 6,
  special: 7,
  builtin: 8,
  string: 9,
  logical: 10,
  integer: 13,
  double: 14,
  complex: 15,
  character: 16,
  dots: 17,
  list: 19,
  expression: 20,
  byteCode: 21,
  externalPointer: 22,
  weakReference: 23,
  raw: 24,
  s4: 25,
  altrep: 238,
  pairlistWithAttributes: 239,
  callWithAttributes: 240,
  sharedCodeReference: 243,
  sharedCodeDefinition: 244,
  persistent: 247,
  package: 248,
  namespace: 249,
  null: 254,
  reference: 255,
} as const;

const HAS_ATTRIBUTES = 1 << 9;
const HAS_TAG = 1 << 10;
/** These codes stand alone: NULL, the missing and unbound values, and R's own environments. */
const CONSTANTS = new Set([241, 242, 250, 251, 252, 253, R_TYPE.null]);
/** These types are chains of cells, each with attributes, a tag, a value and the next cell. */
const CHAINS = new Set<number>([R_TYPE.pairlist, R_TYPE.closure, R_TYPE.promise, R_TYPE.call, R_TYPE.dots]);
const ELEMENT_BYTES: Record<number, number> = {
  [R_TYPE.string]: 1,
  [R_TYPE.special]: 1,
  [R_TYPE.builtin]: 1,
  [R_TYPE.raw]: 1,
  [R_TYPE.logical]: 4,
  [R_TYPE.integer]: 4,
  [R_TYPE.double]: 8,
  [R_TYPE.complex]: 16,
};
/** The code of a function that a table carries along can be nested far deeper than any map. */
const MAX_DEPTH = 8 * LIMITS.mapDepth;

export interface RObject {
  type: number;
  /** The word that opens the object. For a string it also marks the encoding. */
  flags: number;
  /** The number of elements, or of a string's bytes. A missing string has -1. */
  length: number;
  /** The offset of the first element. For a symbol, it is the offset of the symbol's name. */
  contentAt: number;
  /** The offset of the attributes, or -1 if the object has none. */
  attributesAt: number;
  end: number;
}

export class RSerialization {
  readonly root: RObject;
  /** The encoding of the R session that wrote the file. Only version 3 records it. */
  readonly nativeEncoding: string | undefined;
  private offset = 2;
  private objectsParsed = 0;
  /** For each object that a later one may refer to: the offset of its name if it is a symbol, else -1. */
  private readonly references: number[] = [];
  private isFirstPass = true;

  constructor(
    readonly file: string,
    readonly bytes: Buffer,
  ) {
    const version = this.int();
    if (version !== 2 && version !== 3) throw this.damaged(`its format has version ${version}, not 2 or 3`);
    this.skip(8);
    if (version === 3) this.nativeEncoding = bytes.toString('latin1', this.skip(this.count()), this.offset);
    this.root = this.parse(0);
    this.isFirstPass = false;
  }

  damaged(cause: string): InputError {
    return new InputError(`${this.file}: this R file is damaged: ${cause}. Copy it again, or save it with saveRDS.`);
  }

  objectAt(offset: number): RObject {
    this.offset = offset;
    return this.parse(0);
  }

  /** The elements of a list, or the strings of a character vector. */
  *elements({ contentAt, length }: RObject): Generator<RObject> {
    for (let index = 0, offset = contentAt; index < length; index++) {
      const element = this.objectAt(offset);
      offset = element.end;
      yield element;
    }
  }

  /** The cells of the pairlist at `offset`, each with its tag or ''. The last link of a dotted pair is a cell too. */
  *cells(offset: number): Generator<[tag: string, value: RObject]> {
    for (let next = offset; ; ) {
      this.offset = next;
      const flags = this.int();
      if ((flags & 0xff) !== R_TYPE.pairlist) {
        if ((flags & 0xff) !== R_TYPE.null) yield ['', this.objectAt(next)];
        return;
      }
      if (flags & HAS_ATTRIBUTES) this.parse(0);
      const tag = flags & HAS_TAG ? this.parse(0) : undefined;
      const value = this.parse(0);
      next = value.end;
      yield [tag ? this.symbolName(tag) : '', value];
    }
  }

  symbolName({ type, contentAt }: RObject): string {
    if (type !== R_TYPE.symbol) return '';
    const name = this.objectAt(contentAt);
    // The names that this reader looks for are all short.
    return this.bytes.toString('latin1', name.contentAt, name.contentAt + Math.min(name.length, 80));
  }

  /** Moves past `length` bytes, and returns where they start. */
  private skip(length: number): number {
    const start = this.offset;
    this.offset += length;
    if (this.offset > this.bytes.length) throw this.damaged('it is cut short');
    return start;
  }

  private int(): number {
    return this.bytes.readInt32BE(this.skip(4));
  }

  private count(): number {
    const count = this.int();
    if (count < 0) throw this.damaged('it states an impossible length');
    return count;
  }

  private remember(nameAt: number): void {
    if (!this.isFirstPass) return;
    refuseOver(this.file, this.references.push(nameAt), LIMITS.rdsNames, 'names and environments');
  }

  private checkLimits(depth: number): void {
    if (depth > MAX_DEPTH) throw this.damaged(`its objects are nested deeper than the limit of ${MAX_DEPTH}`);
    if (this.isFirstPass) refuseOver(this.file, ++this.objectsParsed, LIMITS.rdsObjects, 'R objects');
  }

  private skipObjects(count: number, depth: number): void {
    for (let left = count; left > 0; left--) this.parse(depth);
  }

  /** Parses the object at the current offset, and leaves the offset at its end. */
  private parse(depth: number): RObject {
    this.checkLimits(depth);
    const flags = this.int();
    const type = flags & 0xff;
    const object: RObject = { type, flags, length: 0, contentAt: this.offset, attributesAt: -1, end: 0 };
    if (this.parseContent(object, depth + 1)) {
      object.attributesAt = this.offset;
      this.parse(depth + 1);
    }
    object.end = this.offset;
    return object;
  }

  /** Returns whether attributes follow the content. */
  private parseContent(object: RObject, depth: number): boolean {
    const { type, flags } = object;
    if (CONSTANTS.has(type)) return false;
    if (CHAINS.has(type)) {
      object.contentAt -= 4;
      this.skipChain(flags, depth);
      return false;
    }
    if (type in ELEMENT_BYTES) {
      object.length = type === R_TYPE.string ? Math.max(-1, this.int()) : this.count();
      object.contentAt = this.skip(Math.max(0, object.length) * ELEMENT_BYTES[type]);
      return (flags & HAS_ATTRIBUTES) !== 0;
    }
    switch (type) {
      case R_TYPE.character:
      case R_TYPE.list:
      case R_TYPE.expression:
        object.length = this.count();
        object.contentAt = this.offset;
        this.skipObjects(object.length, depth);
        break;
      case R_TYPE.symbol: {
        const name = this.parse(depth);
        if (name.type !== R_TYPE.string || name.attributesAt >= 0) throw this.damaged('a symbol has no name');
        this.remember(object.contentAt);
        return false;
      }
      case R_TYPE.reference: {
        const nameAt = this.references[(flags >>> 8 || this.int()) - 1];
        if (nameAt === undefined) throw this.damaged('it refers to an object that it does not hold');
        if (nameAt >= 0) [object.type, object.contentAt] = [R_TYPE.symbol, nameAt];
        return false;
      }
      case R_TYPE.altrep:
        // The class and the state of the compact vector come first. Its attributes always follow, if only as NULL.
        this.skipObjects(2, depth);
        return true;
      case R_TYPE.environment:
        // A lock flag is followed by the parent, the variables, the hash table and the attributes.
        this.skip(4);
        this.remember(-1);
        this.skipObjects(4, depth);
        return false;
      case R_TYPE.persistent:
      case R_TYPE.package:
      case R_TYPE.namespace:
        this.skip(4);
        this.skipObjects(this.count(), depth);
        this.remember(-1);
        return false;
      case R_TYPE.externalPointer:
      case R_TYPE.weakReference:
        this.remember(-1);
        this.skipObjects(type === R_TYPE.externalPointer ? 2 : 0, depth);
        break;
      case R_TYPE.byteCode:
        this.skip(4);
        this.skipByteCode(depth);
        break;
      case R_TYPE.s4:
        break;
      default:
        throw this.damaged(`it holds an object of the unknown type ${type}`);
    }
    return (flags & HAS_ATTRIBUTES) !== 0;
  }

  /** A loop follows the chain, since a long pairlist is not a deep one. */
  private skipChain(firstFlags: number, depth: number): void {
    for (let flags = firstFlags; CHAINS.has(flags & 0xff); flags = this.int()) {
      this.skipObjects(1 + (flags & HAS_ATTRIBUTES ? 1 : 0) + (flags & HAS_TAG ? 1 : 0), depth);
    }
    this.offset -= 4;
    this.parse(depth);
  }

  /** Byte code is a vector of instructions, then its constants, each after a code for its kind. */
  private skipByteCode(depth: number): void {
    this.parse(depth);
    for (let left = this.count(); left > 0; left--) {
      const kind = this.int();
      if (kind === R_TYPE.byteCode) this.skipByteCode(depth + 1);
      else this.skipCodeConstant(kind, depth + 1);
    }
  }

  private skipCodeConstant(firstKind: number, depth: number): void {
    for (let kind = firstKind; ; kind = this.int()) {
      this.checkLimits(depth);
      if (kind === R_TYPE.sharedCodeReference || kind === R_TYPE.sharedCodeDefinition) this.skip(4);
      if (kind === R_TYPE.sharedCodeReference) return;
      if (kind === R_TYPE.sharedCodeDefinition) kind = this.int();
      const hasAttributes = kind === R_TYPE.callWithAttributes || kind === R_TYPE.pairlistWithAttributes;
      this.skipObjects(hasAttributes ? 2 : 1, depth);
      // For a call or a pairlist, that was the cell's tag, and its value follows. For any other kind it was all.
      if (!hasAttributes && kind !== R_TYPE.call && kind !== R_TYPE.pairlist) return;
      this.skipCodeConstant(this.int(), depth + 1);
    }
  }
}
