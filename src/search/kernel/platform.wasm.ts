// The WebAssembly version of platform.ts, which explains each name. Only AssemblyScript compiles this file.

export type int = i32;
export type Ints = StaticArray<i32>;
export type Floats = StaticArray<f64>;
export type List<Item> = StaticArray<Item>;

/** The length comes as a float, so that a product of two sizes cannot overflow. The trap means "out of memory". */
function checkedLength(length: number): int {
  if (!(length >= 0 && length < 1e8)) unreachable();
  return i32(length);
}

export function newInts(length: number): Ints {
  return new StaticArray<i32>(checkedLength(length));
}

export function newFloats(length: number): Floats {
  return new StaticArray<f64>(checkedLength(length));
}

export function newList<Item>(length: int): List<Item> {
  return new StaticArray<Item>(length);
}

export function copyInts(target: Ints, source: Ints): void {
  assert(source.length <= target.length);
  memory.copy(changetype<usize>(target), changetype<usize>(source), source.length << 2);
}

/** The bytes that the kernel's constants take at the start of the heap. The first release measures them. */
let constantBytes: usize = 0;

export function releaseMemory(): void {
  if (constantBytes === 0) constantBytes = heap.alloc(0) - __heap_base;
  heap.reset();
  heap.alloc(constantBytes);
}

/** @inline */
export function toInt(value: number): int {
  return i32(value);
}

/** @inline */
export function toFloat(value: int): number {
  return f64(value);
}

/** @inline */
export function toBit(condition: boolean): int {
  return i32(condition);
}

/** @inline */
export function multiplyBits(x: int, y: int): int {
  return x * y;
}

/** @inline */
export function highestBit(bits: int): int {
  return 31 - clz(bits);
}

/** @inline */
export function bitsAsFraction(bits: int): number {
  return f64(u32(bits)) / 4294967296;
}

/**
 * Below 2²¹ the product of floats is exact, so the faster product of integers gives the same result.
 * @inline
 */
export function bitsBelow(bits: int, count: int): int {
  return count < 1 << 21 ? i32((u64(u32(bits)) * u64(u32(count))) >> 32) : i32(bitsAsFraction(bits) * count);
}

/** @inline */
export function highWord(value: number): int {
  return i32(reinterpret<i64>(value) >> 32);
}

// These come from JavaScript, so that both builds round them alike.
export declare function exp(x: number): number;
export declare function log(x: number): number;
export declare function pow(x: number, y: number): number;
