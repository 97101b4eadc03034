// The few types and operations that JavaScript and WebAssembly spell differently. This is the JavaScript version. The
// build puts platform.wasm.ts in its place when it compiles the kernel to WebAssembly.

/** A 32-bit integer. A `number` is a 64-bit float. */
export type int = number;
export type Ints = Int32Array;
export type Floats = Float64Array;
/** A list of objects, of fixed length. */
export type List<Item> = Item[];

export const newInts = (length: number): Ints => new Int32Array(length);
export const newFloats = (length: number): Floats => new Float64Array(length);
export const newList = <Item>(length: int): List<Item> => new Array<Item>(length);
/** Copies all of `source` to the start of `target`. */
export const copyInts = (target: Ints, source: Ints): void => target.set(source);
/** Frees every array and object that was made since the kernel started. JavaScript collects them by itself. */
export const releaseMemory = (): void => {};

export const toInt = (value: number): int => value | 0;
/** Needed before a division, which would otherwise drop the remainder of two integers. */
export const toFloat = (value: int): number => value;
export const toBit = (condition: boolean): int => +condition;
/** Multiplies, and keeps the low 32 bits. */
export const multiplyBits = (x: int, y: int): int => Math.imul(x, y);
/** The position of the highest bit that is set. */
export const highestBit = (bits: int): int => 31 - Math.clz32(bits);
/** Reads 32 bits as a fraction in [0, 1). */
export const bitsAsFraction = (bits: int): number => (bits >>> 0) * 2 ** -32;
/** The whole part of that fraction times `count`. */
export const bitsBelow = (bits: int, count: int): int => ((bits >>> 0) * 2 ** -32 * count) | 0;

const FLOAT = new Float64Array(1);
const WORDS = new Int32Array(FLOAT.buffer);
const HIGH = new Uint8Array(Uint16Array.of(1).buffer)[0];

/** The upper 32 bits of a float: its sign, its exponent and the first 20 bits of its mantissa. */
export function highWord(value: number): int {
  FLOAT[0] = value;
  return WORDS[HIGH];
}

export const { exp, log, pow } = Math;
