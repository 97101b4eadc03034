import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readCommandPlan } from '../../../src/experiment/plugins/command-plan.js';
import { scratch } from '../../support/cli.js';
import { workbook } from '../../support/instances.js';

const SECTIONS = [['0101'], ['0102', '0104'], ['0103']];
const readText = (plan, sections = SECTIONS) => readCommandPlan(join(scratch({ plan }), 'plan'), sections, 2);

test.each([
  ['[5, 5, "b"]', undefined],
  ['{"0": 5, "2": "b", "1": 5}', undefined],
  ['{"plan": [5, 5, "b"], "evaluations": 12, "objective": 0}', 12],
  ['{"plan": [5, 5, "b"], "evaluations": [12]}', 12],
  ['\uFEFFnode,district\r\n0,5\r\n1,5\r\n2,b\r\n', undefined],
])('a plan may be written as %j', async (plan, evaluations) => {
  expect(await readText(plan)).toEqual({ districtOf: Int32Array.of(0, 0, 1), labels: ['5', 'b'], evaluations });
});

test.each([
  ["pandas's to_csv", ',node,district\n0,2,7\n1,0,5\n2,1,5\n'],
  ["pandas's Series", ',0\n0,5\n1,5\n2,7\n'],
  ["pandas's floats", 'node,district\n0.0,5.0\n1.0,5\n2.0,7.0\n'],
  ["pandas's to_json", '{"node": {"0": 2, "1": 0, "2": 1}, "district": {"0": 7, "1": 5, "2": 5}}'],
  ["R's write.csv", '"","id","district"\n"1",0,5\n"2",1,5\n"3",2,7\n'],
  ["R's write.csv2", '"";"node";"district"\n"1";0;5\n"2";1;5\n"3";2;7\n'],
  ["R's write.table", '"node" "district"\n"1" 0 5\n"2" 1 5\n"3" 2 7\n'],
  ["R's jsonlite", '[{"id": 0, "district": 5}, {"id": 1, "district": 5}, {"id": 2, "district": 7}]'],
  ['numpy.savetxt', '0.000000e+00 5.000000e+00\n1.000000e+00 5.000000e+00\n2.000000e+00 7.000000e+00\n'],
  ['numpy.savetxt of one column', '5.000000e+00\n5.000000e+00\n7.000000e+00\n'],
  ['one column with a heading', 'district\n5\n5\n7\n'],
  ['numpy.savetxt with a header', '# district\n5\n5\n7\n'],
  ['numpy.savetxt of two columns with a header', '# node district\n0 5\n1 5\n2 7\n'],
  ["R's cat", '5 5 7'],
  ['one row', '5,5,7\r\n'],
  ['JSON Lines', '{"node": 2, "district": 7}\n{"node": 0, "district": 5}\n{"node": 1, "district": 5}\n'],
  ["pandas's split", '{"columns": ["district", "node"], "index": [0, 1, 2], "data": [[7, 2], [5, 0], [5, 1]]}'],
  ['pairs', '[[2, 7], [0, 5], [1, 5]]'],
  ['PowerShell', Buffer.from('\uFEFF#TYPE Row\r\n"node","district"\r\n"0","5"\r\n"1","5"\r\n"2","7"\r\n', 'utf16le')],
  ['other columns, in another order', 'district,population,node\n5,10,0\n5,20,1\n7,30,2\n'],
  ['a title and a total', 'My plan\n\nnode\tdistrict\n0\t5\n1\t5\n2\t7\nTotal\t3\n'],
  ['sections', 'seccion,distrito\n101,5\n102,5\n103,7\n104,5\n'],
  ["sections under the map's heading", 'CVE_AGEB,plan\n0103,7\n0101,5\n0102,5\n0104,5\n'],
  ['sections with their nodes', 'node,section,district\n0,0101,5\n1,0102,5\n1,0104,5\n2,0103,7\n'],
  ['sections in JSON', '{"0101": 5, "0102": 5, "0103": 7, "0104": 5}'],
])('or as %s', async (_, plan) => {
  expect(await readText(plan)).toEqual({ districtOf: Int32Array.of(0, 0, 1), labels: ['5', '7'] });
});

test('or as a workbook', async () => {
  const rows = [['node', 'district'], ...[5, 5, 7].entries()];
  expect((await readText(await workbook({ Plan: rows }))).districtOf).toEqual(Int32Array.of(0, 0, 1));
});

test.each([
  ['', [0, 0, 1]],
  ['id,district\n', [0, 0, 1]],
  ['node,district\n', [0, 0, 1]],
  ['section,district\n', [0, 1, 1]],
])('where the sections are numbered like the nodes, the heading %j decides', async (header, expected) => {
  const { districtOf } = await readText(`${header}0,5\n1,5\n2,7\n`, [['2'], ['1'], ['0']]);
  expect([...districtOf]).toEqual(expected);
});

test.each([
  ['[1, 1', 'cannot be read as JSON or CSV'],
  ['[1, 1, 2, 2]', 'the nodes are 0 to 2'],
  ['[1, null, 2]', 'no district to 1 node'],
  ['0,1\n1,NA\n2,2', 'no district to 1 node'],
  ['0,1\n0,2', 'node 0 twice'],
  ['{"plan": [1, 1, 2], "evaluations": -1}', '`evaluations` other than'],
  ['101,1\n102,1\n103,2\n104,2', 'divides node 1: section 0104'],
  ['101,1\n102,1\n103,2', 'no district to 1 section (0104)'],
  ['node,district,new_plan\n0,1,1\n1,1,2\n2,2,2', 'several columns could hold the districts'],
  ['Error: the model is infeasible', 'infeasible'],
  ['[]', 'has no rows'],
])('and not as %j', async (plan, cause) => {
  await expect(readText(plan)).rejects.toThrow(cause);
});

test('nodes that are counted from 1 are not taken for sections', async () => {
  await expect(readText('node,district\n1,5\n2,5\n3,7', [['3'], ['2'], ['1']])).rejects.toThrow('nodes are 0 to 2');
});
