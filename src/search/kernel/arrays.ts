import { copyInts, type Ints, type int, newInts } from './platform.js';

/**
 * A copy with room for twice `needed` items. Doubling keeps the memory of all earlier copies below that of the last.
 */
export function enlarged(items: Ints, needed: int): Ints {
  const larger = newInts(2 * needed);
  copyInts(larger, items);
  return larger;
}

/**
 * 1 if two numbers from 0 up are equal, and otherwise 0. The loops over neighbours compute with it in place of a
 * branch, because the processor cannot predict which district a neighbour is in.
 * @inline
 */
export function equalBit(x: int, y: int): int {
  return ((x ^ y) - 1) >>> 31;
}
