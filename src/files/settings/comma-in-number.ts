// Between brackets YAML splits at every comma, so [0,95], typed for 0.95, would be read as two values.
import { isPair, isScalar, type Scalar, type YAMLMap, type YAMLSeq } from 'yaml';
import type { Setting } from './setting.js';

const plain = (node: unknown): Scalar | undefined => (isScalar(node) && node.type === 'PLAIN' ? node : undefined);

/** Refuses a comma between digits where it looks more like part of a number than a separator. [1,2] passes. */
export function refuseCommaInNumber(collection: YAMLMap | YAMLSeq, text: string, setting: Setting): void {
  const items: unknown[] = collection.items;
  const unspaced: { left: string; right: string; isFragment: boolean }[] = [];
  let spaced = false;
  for (let at = 1; at < items.length; at++) {
    const [first, second] = [items[at - 1], items[at]];
    const before = plain(isPair(first) ? first.value : first);
    const after = plain(isPair(second) ? second.key : second);
    if (!before?.range || !after?.range) continue;
    if (text.slice(before.range[1], after.range[0]) !== ',') {
      spaced = true;
      continue;
    }
    const left = /(?:^|[ ;])(-?\d+)$/.exec(before.source ?? '')?.[1];
    const right = /^\d+(?=$|[ ;])/.exec(after.source ?? '')?.[0];
    const isFragment = isPair(second) ? second.value === null : right !== after.source;
    if (left && right) unspaced.push({ left, right, isFragment });
  }
  const suspect = unspaced.find(
    ({ left, right, isFragment }) =>
      isFragment || spaced || /^0\d/.test(right) || (Number(left) === 0 && right !== '1'),
  );
  if (!suspect) return;
  const { left, right } = suspect;
  const whole = right.length === 3 && Number(left) !== 0 ? `${left}.${right} or ${left}${right}` : `${left}.${right}`;
  throw setting.error(
    `\`${left},${right}\` looks like one number with a decimal comma or a thousands separator, but the comma would ` +
      `split it in two. Write ${whole} for one number, or put a space after the comma for two.`,
  );
}
