/** Union–find over the numbers from 0 to `size - 1`. A set's root is its lowest member. */
export class DisjointSets {
  private readonly parent: Int32Array;

  constructor(size: number) {
    this.parent = new Int32Array(size).map((_, member) => member);
  }

  find(member: number): number {
    const { parent } = this;
    let root = member;
    while (parent[root] !== root) {
      parent[root] = parent[parent[root]];
      root = parent[root];
    }
    return root;
  }

  /** Merges the sets of two members. Returns false if they were in the same set already. */
  join(first: number, second: number): boolean {
    const x = this.find(first);
    const y = this.find(second);
    this.parent[Math.max(x, y)] = Math.min(x, y);
    return x !== y;
  }

  joinAll(members: readonly number[]): void {
    for (const member of members) this.join(members[0], member);
  }

  /** Numbers the sets from 0, in the order of their lowest members, and gives each member its set's number. */
  labels(): { count: number; labelOf: Int32Array } {
    const labelOf = new Int32Array(this.parent.length);
    let count = 0;
    for (let member = 0; member < labelOf.length; member++) {
      const root = this.find(member);
      labelOf[member] = root === member ? count++ : labelOf[root];
    }
    return { count, labelOf };
  }
}
