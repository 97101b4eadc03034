import type { Assignment } from '../../model/problem.js';
import type { Municipal } from './region.js';

/** Running counts of a plan's exceptions and fractions (constraints 6 and 4), kept as units move. */
export class DivisionTally {
  exceptions = 0;
  fractions = 0;
  /** Municipalities with districts of their own, but not the number of least deviation. */
  misfits = 0;

  /** By municipality and district: units. */
  private readonly units: Int32Array;
  /** By municipality: the districts that it is in, and those of them that it shares. */
  private readonly spread: Int32Array;
  private readonly shared: Int32Array;
  /** By municipality and by district: the exclusive-or of the other kind's members, which names a sole one. */
  private readonly soleDistrict: Int32Array;
  private readonly soleMunicipality: Int32Array;
  /** By district: its municipalities, and those of them that are not wholly in it. */
  private readonly kinds: Int32Array;
  private readonly partial: Int32Array;

  constructor(
    private readonly municipal: Municipal,
    private readonly districts: number,
    plan: Assignment,
  ) {
    const municipalities = municipal.fits.length;
    this.units = new Int32Array(municipalities * districts);
    this.spread = new Int32Array(municipalities);
    this.shared = new Int32Array(municipalities);
    this.soleDistrict = new Int32Array(municipalities);
    this.soleMunicipality = new Int32Array(districts);
    this.kinds = new Int32Array(districts);
    this.partial = new Int32Array(districts);
    for (let unit = 0; unit < plan.length; unit++) {
      const municipality = municipal.of[unit];
      if (this.units[municipality * districts + plan[unit]]++ === 0) this.alter(municipality, plan[unit], 1);
    }
    for (const [unit, others] of municipal.also ?? []) {
      for (const other of others)
        if (this.units[other * districts + plan[unit]]++ === 0) this.alter(other, plan[unit], 1);
    }
  }

  move(units: Int32Array, count: number, from: number, to: number): void {
    const { of, also } = this.municipal;
    for (let index = 0; index < count; index++) {
      this.shift(of[units[index]], from, to);
      const others = also?.get(units[index]);
      if (others) for (const other of others) this.shift(other, from, to);
    }
  }

  private shift(municipality: number, from: number, to: number): void {
    const row = municipality * this.districts;
    if (--this.units[row + from] === 0) this.alter(municipality, from, -1);
    if (this.units[row + to]++ === 0) this.alter(municipality, to, 1);
  }

  /** A municipality enters a district (1) or leaves it (-1). Leaving is entering, undone. */
  private alter(municipality: number, district: number, sign: number): void {
    const { spread, kinds, soleDistrict, soleMunicipality } = this;
    const cut = this.municipal.cut[municipality] === 1;
    this.countMunicipality(municipality, -1);
    this.countDistrict(district, -1);
    soleDistrict[municipality] ^= sign < 0 ? district : 0;
    soleMunicipality[district] ^= sign < 0 ? municipality : 0;
    const otherDistricts = spread[municipality] - +(sign < 0);
    const otherKinds = kinds[district] - +(sign < 0);

    if (cut || otherDistricts > 0) this.partial[district] += sign;
    if (!cut && otherDistricts === 1) {
      const other = soleDistrict[municipality];
      this.partial[other] += sign;
      if (kinds[other] > 1) this.fractions += sign;
    }
    if (otherKinds > 0) this.shared[municipality] += sign;
    if (otherKinds === 1) {
      const other = soleMunicipality[district];
      this.countMunicipality(other, -1);
      this.shared[other] += sign;
      this.countMunicipality(other, 1);
    }

    spread[municipality] += sign;
    kinds[district] += sign;
    soleDistrict[municipality] ^= sign > 0 ? district : 0;
    soleMunicipality[district] ^= sign > 0 ? municipality : 0;
    this.countMunicipality(municipality, 1);
    this.countDistrict(district, 1);
  }

  private countDistrict(district: number, sign: number): void {
    if (this.kinds[district] > 1) this.fractions += sign * this.partial[district];
  }

  private countMunicipality(municipality: number, sign: number): void {
    const { fits, preferred } = this.municipal;
    const spread = this.spread[municipality];
    if (!fits[municipality] || spread === 0) return;
    if (this.shared[municipality] > 0) this.exceptions += sign;
    else if (preferred[municipality] >= 0 && spread !== preferred[municipality]) this.misfits += sign;
  }
}
