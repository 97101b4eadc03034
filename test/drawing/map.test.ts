import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { booleanPointInPolygon } from '@turf/turf';
import { expect, test } from 'vitest';
import { drawDefects } from '../../src/drawing/map/defects.js';
import { drawPlan } from '../../src/drawing/map/plan.js';
import { readInstance } from '../../src/instance/instance-file.js';
import { synthesise } from '../../src/instance/synthetic/generate.js';
import { readPlan } from '../../src/instance/tables/plan.js';
import { scorePlan } from '../../src/model/checker.js';
import { bordersOf } from '../../src/model/graph.js';
import { applySeparation } from '../../src/model/separation.js';
import { scratch } from '../support/cli.js';
import { collection, feature, rectangle } from '../support/map-files.js';
import { describeNeeding, describeWithStates, findProgram } from '../support/needs.js';
import { fetchedState } from '../support/states.js';

const HOSTILE = '"><script>&\u0007';

function draw(data, plan, extra) {
  const { rules } = applySeparation(data);
  return drawPlan({ rules, shapes: data.shapes, plan, score: scorePlan(rules, plan), title: 'A plan', ...extra });
}

async function drawFirstPlan(state) {
  const folder = await fetchedState(state);
  const data = await readInstance(join(folder, 'ine.yaml'));
  return draw(data, (await readPlan(join(folder, 'ine-first-plan.csv'), data)).plan);
}

/** The state's map and each inset, read back: each district's colour, outline and number, in pixels. */
function windowsOf(svg) {
  return [...svg.matchAll(/<svg x=.*?<\/svg>/g)].map(([window]) => {
    const districts = new Map();
    for (const [, d, fill, name] of window.matchAll(/<path d="([^"]*)" fill="(#\w+)"><title>District (\d+)/g)) {
      const rings = d
        .split('z')
        .filter(Boolean)
        .map((part) => {
          const steps = part.match(/-?\d+/g).map((value) => value / 4);
          const ring = [steps.slice(0, 2)];
          for (let at = 2; at < steps.length; at += 2)
            ring.push([ring.at(-1)[0] + steps[at], ring.at(-1)[1] + steps[at + 1]]);
          return { type: 'Polygon', coordinates: [[...ring, ring[0]]] };
        });
      districts.set(name, { fill, rings });
    }
    const numbers = [...window.matchAll(/<text x="([\d.]+)" y="([\d.]+)" font-size="([\d.]+)">(\d+)</g)];
    const inside = numbers.filter(
      ([, x, y, size, name]) =>
        districts.get(name).rings.filter((ring) => booleanPointInPolygon([Number(x), y - 0.36 * size], ring)).length %
        2,
    );
    return { districts, numbers: numbers.map((match) => match[4]), inside: inside.map((match) => match[4]) };
  });
}

function expectEveryNumberInside(windows, districts) {
  for (const { numbers, inside } of windows) expect(inside).toEqual(numbers);
  expect(new Set(windows.flatMap(({ numbers }) => numbers)).size).toBe(districts);
}

const { data, plan } = synthesise({ sections: 2500, seed: 5 });

test('neighbours differ in colour, and every number is inside its district', () => {
  const windows = windowsOf(draw(data, plan));
  const fillOf = (section) => windows[0].districts.get(String(plan[section] + 1)).fill;
  expect([...bordersOf(data.territory)].filter(([a, b]) => plan[a] !== plan[b] && fillOf(a) === fillOf(b))).toEqual([]);
  expectEveryNumberInside(windows, data.districts);
});

test('a district out of range is marked in words, not by colour alone', () => {
  expect(draw(data, plan)).not.toContain('Out of range');
  expect(
    draw(
      data,
      plan.map((district) => Math.max(0, district - 1)),
    ),
  ).toMatch(/not valid.*>1 \*<.*Out of range: beyond ±15%/);
});

const hostile = () => draw(data, plan, { title: HOSTILE, labels: Array(data.districts).fill(HOSTILE) });

test("users' text stays text, and nothing can clash with another picture in the page", () => {
  expect(hostile()).not.toMatch(/<script|<style| id=| class=|href/);
});

async function troubled() {
  const squares = [rectangle(0, 0, 100), rectangle(100, 0, 50), rectangle(20, 20, 30), rectangle(0, 130, 40)];
  const folder = scratch({
    'map.json': JSON.stringify(collection(squares.map((ring, at) => feature({ id: `<${at}>`, people: 1 }, ring)))),
    'i.yaml': '{ map: map.json, id: id, population: people, districts: 2 }',
  });
  return drawDefects(await readInstance(join(folder, 'i.yaml')));
}

test('the trouble map marks repairs, overlaps and links by their sections', async () => {
  const tips = [...(await troubled()).matchAll(/<title>(.*?)</g)].map(([, tip]) => tip.replace(/&#6[02];/g, ''));
  expect(tips).toEqual([
    'Mended border: 0, 1',
    'Overlap: 2, 0',
    'Link, as to an island: 0, 2',
    'Link, as to an island: 0, 3',
  ]);
  expect(() => drawDefects({ ...data, shapes: undefined })).toThrow(/no outlines to draw/);
});

describeNeeding('rsvg-convert', findProgram('rsvg-convert'), 'a strict XML reader', () => {
  test('renders both pictures', async () => {
    for (const input of [hostile(), await troubled()]) expect(spawnSync('rsvg-convert', { input }).status).toBe(0);
  });
});

describeWithStates('real states', () => {
  test("México's 41 districts are all numbered, with an inset, in under 250 kB", async () => {
    const svg = await drawFirstPlan('mexico');
    expect(windowsOf(svg).length).toBeGreaterThan(1);
    expectEveryNumberInside(windowsOf(svg), 41);
    expect(Buffer.byteLength(svg)).toBeLessThan(250_000);
  });

  test("Colima's far island does not shrink its map", async () => {
    expect(await drawFirstPlan('colima')).toContain('Remote islands are left off');
  });
});
