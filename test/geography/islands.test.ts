import { expect, test } from 'vitest';
import { linkIslands } from '../../src/geography/islands.js';
import { adjacencyOf } from '../../src/model/graph.js';
import { featuresOf, measureFeatures, rectangle, ring } from '../support/map-files.js';

const MAINLAND = { a: rectangle(0, 0, 10), b: rectangle(10, 0, 10), c: rectangle(20, 0, 10) };

async function linksOf(islands, preferences) {
  const { ids, graph, shapes, survey } = await measureFeatures(featuresOf({ ...MAINLAND, ...islands }));
  const links = linkIslands({ file: 'map', ids, adjacency: graph, shapes, preferences, spots: survey.spots });
  return links.map(({ island, mainland, distance }) => [ids[island], ids[mainland], Math.round(distance)]);
}

test.each([
  ['any section', [], ['i', 'a', 3]],
  ['its municipality', [undefined, [0, 1, 1, 1]], ['i', 'b', 5]],
  [
    'its group before its municipality',
    [
      [-1, -1, 0, 0],
      [0, 1, 1, 1],
    ],
    ['i', 'c', 14],
  ],
  [
    'its municipality, where its group is the island alone',
    [
      [-1, -1, -1, 0],
      [0, 1, 1, 1],
    ],
    ['i', 'b', 5],
  ],
  ['any section, where it has no group', [[0, 0, -1, -1]], ['i', 'a', 3]],
])('an island is linked to the nearest of %s', async (_, preferences, link) => {
  expect(await linksOf({ i: rectangle(4, 13, 2) }, preferences)).toEqual([link]);
});

test('an island of several sections gets one link, from its nearest', async () => {
  expect(await linksOf({ i: rectangle(24, 16, 2), j: rectangle(24, 14, 2) })).toEqual([['j', 'c', 4]]);
});

test('a group that is all islands holds together', async () => {
  const links = await linksOf({ i: rectangle(4, 13, 2), j: rectangle(24, 13, 2) }, [[-1, -1, -1, 0, 0]]);
  expect(links).toEqual([
    ['i', 'a', 3],
    ['j', 'i', 18],
  ]);
});

test('a section without area is linked to where it lies', async () => {
  expect(await linksOf({ i: ring(25, 9, 26, 9, 27, 9) })).toEqual([['i', 'c', 1]]);
});

test('a graph in pieces asks for links', () => {
  const adjacency = adjacencyOf(3, [[0, 1, 1]]);
  expect(() => linkIslands({ file: 'map', ids: ['a', 'b', 'c'], adjacency })).toThrow(/cut off are c\..*`links`/);
});
