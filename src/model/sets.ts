// A typology divides a state into territorial sets, each with a whole number of districts, and says which sections must
// move together. This file turns a typology into one graph of units for each set, and joins the sets' plans again.
import { DisjointSets } from './disjoint-sets.js';
import { InputError } from './errors.js';
import { membersOf, piecesOf } from './graph.js';
import { municipalPieces, sectionsOfGroup } from './municipalities.js';
import type { Assignment, Rules, TerritorialSet } from './problem.js';
import type { Typology } from './state.js';
import { contract, withExactSums } from './unit-graph.js';
import { counted, listSome } from './words.js';

/** The typology of an instance without municipal rules: the state is one set, and every section is a unit. */
export function singleSet({ territory, districts }: Rules): Typology {
  const sections = territory.ids.length;
  return {
    sets: [{ name: '1', districts }],
    setOf: new Int32Array(sections),
    groups: [],
    groupOf: new Int32Array(sections).fill(-1),
  };
}

/** Builds each set's graph of units. `file` is named in the message if the typology can hold no contiguous plan. */
export function territorialSets(rules: Rules, typology: Typology, file: string): TerritorialSet[] {
  const { territory } = rules;
  const rounded = withExactSums(territory);
  const unitInState = unitsOf(rules, typology, file);
  const pieceOf = piecesOf(territory, typology.setOf).pieceOf;
  const labels = new Int32Array(territory.ids.length).fill(-1);

  return membersOf(typology.setOf, typology.sets.length).map((sections, index) => {
    const { name, districts } = typology.sets[index];
    requireConnected(rules, pieceOf, sections, `${file}: set ${name}`);
    const numbers = new Map<number, number>();
    for (const section of sections) {
      if (!numbers.has(unitInState[section])) numbers.set(unitInState[section], numbers.size);
      labels[section] = numbers.get(unitInState[section]) as number;
    }
    if (numbers.size < districts) {
      throw new InputError(
        `${file}: set ${name} has ${counted(districts, 'district')} but only ${counted(numbers.size, 'unit')}. Give it fewer districts, or leave the group of some of its sections blank.`,
      );
    }
    const graph = contract(rounded, labels, numbers.size);
    const unitOf = Int32Array.from(sections, (section) => labels[section]);
    for (const section of sections) labels[section] = -1;
    return { name, districts, graph, sections: Int32Array.from(sections), unitOf };
  });
}

/**
 * Gives each section its unit. The typology's groups and the instance's groups each become one unit, merged where they
 * overlap.
 */
function unitsOf(rules: Rules, typology: Typology, file: string): Int32Array {
  const { territory } = rules;
  const groups = membersOf(typology.groupOf, typology.groups.length).map((sections, index) => ({
    name: typology.groups[index],
    sections,
  }));
  if (territory.municipalityOf && rules.groups.length > 0) {
    const pieces = municipalPieces(territory, territory.municipalityOf);
    for (const group of rules.groups) groups.push({ name: group.name, sections: sectionsOfGroup(group, pieces) });
  }
  const units = new DisjointSets(territory.ids.length);
  for (const { sections } of groups) units.joinAll(sections);
  const { labelOf } = units.labels();
  const { pieceOf } = piecesOf(territory, labelOf);
  for (const { name, sections } of groups) {
    const sets = [...new Set(sections.map((section) => typology.sets[typology.setOf[section]].name))];
    if (sets.length > 1) {
      throw new InputError(`${file}: group ${name} lies in sets ${listSome(sets)}. Put all of it in one set.`);
    }
    // A set of one district is never searched, so its groups need not hold together by themselves.
    if (typology.sets[typology.setOf[sections[0]]].districts === 1) continue;
    requireConnected(rules, pieceOf, sections, `${file}: group ${name} of set ${sets[0]}`);
  }
  return labelOf;
}

function requireConnected(rules: Rules, pieceOf: Int32Array, sections: number[], subject: string): void {
  const sizes = new Map<number, number>();
  for (const section of sections) sizes.set(pieceOf[section], (sizes.get(pieceOf[section]) ?? 0) + 1);
  if (sizes.size < 2) return;
  const [[largest]] = [...sizes].sort((x, y) => y[1] - x[1]);
  const cutOff = sections.filter((section) => pieceOf[section] !== largest).map((s) => rules.territory.ids[s]);
  const cuts = rules.separated.length > 0 ? ' Separated municipalities are no neighbours.' : '';
  throw new InputError(
    `${subject} is not connected: it is in ${sizes.size} pieces, with ${counted(cutOff.length, 'section')} (${listSome(cutOff)}) apart from the largest.${cuts} Move those sections, or join them with \`links\`.`,
  );
}

/**
 * Joins one plan of each set into a plan of the state. The districts are numbered set by set, and within a set in the
 * order of their first sections.
 */
export function joinSets(sets: readonly TerritorialSet[], plans: readonly Assignment[]): Assignment {
  const whole = new Int32Array(sets.reduce((sum, { sections }) => sum + sections.length, 0));
  let next = 0;
  sets.forEach(({ districts, sections, unitOf }, index) => {
    const numberOf = new Int32Array(districts).fill(-1);
    for (let at = 0; at < sections.length; at++) {
      const district = plans[index][unitOf[at]];
      if (numberOf[district] < 0) numberOf[district] = next++;
      whole[sections[at]] = numberOf[district];
    }
  });
  return whole;
}
