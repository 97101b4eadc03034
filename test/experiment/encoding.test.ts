import fc from 'fast-check';
import { expect, test } from 'vitest';
import { decode, encode, fromJson, hashOf, pack, toJson, unpack } from '../../src/experiment/encoding.js';

const number = fc.double().map((value) => value + 0);
const { data } = fc.letrec((tie) => ({
  data: fc.oneof(
    { depthSize: 'small' },
    fc.oneof(number, fc.string({ unit: 'binary' }), fc.boolean(), fc.constant(null)),
    fc.oneof(fc.float64Array(), fc.int32Array(), fc.uint8Array(), fc.uint16Array()),
    fc.array(tie('data')),
    fc.dictionary(fc.stringMatching(/^[a-z]{1,5}$/), tie('data')),
  ),
}));

test('plain data and typed arrays come back as they were', () => {
  fc.assert(
    fc.property(data, (value) => void expect(unpack(pack(value))).toEqual(value)),
    { seed: 1 },
  );
});

test('the bytes are those of format 1, whatever the order of keys or the buffer behind an array', () => {
  const header = '{"a":{"$number":"Infinity"},"b":{"$array":"Int32Array","at":0,"length":1}}';
  const expected = Buffer.concat([
    Buffer.from([74, 0, 0, 0]),
    Buffer.from(header),
    Buffer.from('00000201000000000000', 'hex'),
  ]);
  expect(encode({ b: Int32Array.of(7, 258).subarray(1), c: undefined, a: Infinity })).toEqual(expected);
  expect(hashOf({ x: 1, y: 2 })).toBe(hashOf({ y: 2, x: 1 }));
});

test('decoded arrays are views of the buffer', () => {
  const { buffer } = new Uint8Array(encode({ values: Float64Array.of(1) }));
  expect(decode(buffer).values.buffer).toBe(buffer);
});

test('what would be lost in silence is refused', () => {
  expect(() => encode({ index: new Map([[1, 2]]) })).toThrow('index is a Map');
});

test('JSON keeps Infinity apart from text', () => {
  const value = { sides: Infinity, name: 'Infinity', other: '"$number"' };
  expect(fromJson(toJson(value))).toEqual(value);
});
