/** Counts a search's evaluations. An evaluation is one candidate plan. */
export class EvaluationBudget {
  spent: number = 0;

  /** `total` is Infinity where the parameter L sets the length of the search. */
  constructor(public total: number) {}

  get left(): number {
    return this.total - this.spent;
  }

  /** Spends `wanted` evaluations, or as many as are left, and returns how many that was. */
  take(wanted: number): number {
    const granted = Math.max(0, Math.min(Math.round(wanted), this.left));
    this.spent += granted;
    return granted;
  }
}
