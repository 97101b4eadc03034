import { expect, test } from 'vitest';
import { drawnPlan, gridData } from '../support/grid.js';
import { prepared } from '../support/search.js';

function prepare(setRows, districts, groupRows = ['0000', '0000']) {
  const typology = {
    sets: districts.map((count, index) => ({ name: `s${index + 1}`, districts: count })),
    setOf: drawnPlan(...setRows),
    groups: ['g'],
    groupOf: drawnPlan(...groupRows),
  };
  return prepared(gridData(['AAAA', 'AAAA'], { districts: districts.reduce((x, y) => x + y), typology }));
}

test('a group is one unit, whose inner borders are no perimeter and whose outer ones add up', () => {
  const { graph } = prepare(['1112', '1112'], [3, 1], ['1100', '1000']).problem.sets[0];
  expect([[...graph.population], [...graph.perimeter]]).toEqual([
    [300, 100, 100, 100],
    [8, 4, 4, 4],
  ]);
  expect([...graph.lengths.subarray(0, graph.offsets[1])].sort()).toEqual([1, 2]);
});

test.each([
  [['1221', '1221'], [1, 1], ['1000', '0000'], /set s1 is not connected: it is in 2 pieces, with 2 sections \(4, 8\)/],
  [['1111', '1111'], [2], ['1001', '0000'], /group g of set s1 is not connected/],
  [['1112', '1112'], [1, 3], ['1000', '0000'], /set s2 has 3 districts but only 2 units/],
])('a typology that can hold no plan is refused: %j', (sets, districts, groups, message) => {
  expect(() => prepare(sets, districts, groups)).toThrow(message);
});

test('a set whose population cannot be in range gets a warning', () => {
  expect(prepare(['1112', '1112'], [1, 1], ['1000', '0000']).warnings[0]).toMatch(/set s1 has no plan in range/);
});
