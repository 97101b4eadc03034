import type { Move } from '../move.js';
import { type Ints, type int, newInts, toBit, toFloat } from '../platform.js';

/** The municipalities of a region's units. The multilevel engine's `Municipalities` explains the fields. */
export class KernelMunicipalities {
  constructor(
    readonly municipalityOf: Ints,
    /**
     * A unit's further municipalities are in `others`, from its offset to the next. Both are empty if no unit has any.
     */
    readonly otherOffsets: Ints,
    readonly others: Ints,
    readonly fits: Ints,
    readonly preferredDistricts: Ints,
    readonly extendsOutside: Ints,
  ) {}
}

/** Running counts of a plan's exceptions (constraint 6) and fractions (constraint 4), which follow its moves. */
export class DivisionTally {
  exceptions: int = 0;
  fractions: int = 0;
  /** The municipalities that have districts of their own, but not the number that gives the least deviation. */
  misfits: int = 0;

  /** For each municipality and district, the units that are in both. */
  private readonly unitsIn: Ints;
  /** For each municipality: the number of districts that it is in, and how many of them it shares with others. */
  private readonly districtCount: Ints;
  private readonly sharedCount: Ints;
  /** For each district: the number of its municipalities, and how many of them are not wholly in it. */
  private readonly municipalityCount: Ints;
  private readonly partialCount: Ints;
  /**
   * The exclusive-or of the numbers of a municipality's districts, and of a district's municipalities. Where there is
   * only one, this is its number.
   */
  private readonly soleDistrict: Ints;
  private readonly soleMunicipality: Ints;

  constructor(
    private readonly municipalities: KernelMunicipalities,
    private readonly districts: int,
    districtOf: Ints,
  ) {
    const count = municipalities.fits.length;
    this.unitsIn = newInts(toFloat(count) * districts);
    this.districtCount = newInts(count);
    this.sharedCount = newInts(count);
    this.soleDistrict = newInts(count);
    this.soleMunicipality = newInts(districts);
    this.municipalityCount = newInts(districts);
    this.partialCount = newInts(districts);
    const offsets = municipalities.otherOffsets;
    for (let unit = 0; unit < districtOf.length; unit++) {
      this.addUnit(municipalities.municipalityOf[unit], districtOf[unit]);
      if (offsets.length === 0) continue;
      for (let at = offsets[unit]; at < offsets[unit + 1]; at++)
        this.addUnit(municipalities.others[at], districtOf[unit]);
    }
  }

  apply(move: Move): void {
    this.moveUnits(move.units, move.count, move.from, move.to);
  }

  undo(move: Move): void {
    this.moveUnits(move.units, move.count, move.to, move.from);
  }

  moveUnits(units: Ints, count: int, from: int, to: int): void {
    const municipalities = this.municipalities;
    const offsets = municipalities.otherOffsets;
    for (let index = 0; index < count; index++) {
      const unit = units[index];
      this.removeUnit(municipalities.municipalityOf[unit], from);
      this.addUnit(municipalities.municipalityOf[unit], to);
      if (offsets.length === 0) continue;
      for (let at = offsets[unit]; at < offsets[unit + 1]; at++) {
        this.removeUnit(municipalities.others[at], from);
        this.addUnit(municipalities.others[at], to);
      }
    }
  }

  /** @inline */
  private addUnit(municipality: int, district: int): void {
    if (this.unitsIn[municipality * this.districts + district]++ === 0) this.changePresence(municipality, district, 1);
  }

  /** @inline */
  private removeUnit(municipality: int, district: int): void {
    if (--this.unitsIn[municipality * this.districts + district] === 0) this.changePresence(municipality, district, -1);
  }

  /**
   * Records that a municipality enters a district (`sign` 1) or leaves it (-1). It subtracts what both contribute to
   * the three counts, updates their figures, and adds their contributions again.
   *
   * @noinline
   */
  private changePresence(municipality: int, district: int, sign: int): void {
    const extendsOutside = this.municipalities.extendsOutside[municipality] === 1;
    const leaves = sign < 0;
    this.countMunicipality(municipality, -1);
    this.countDistrict(district, -1);
    const otherDistricts = this.districtCount[municipality] - toBit(leaves);
    const otherMunicipalities = this.municipalityCount[district] - toBit(leaves);

    if (extendsOutside || otherDistricts > 0) this.partialCount[district] += sign;
    if (!extendsOutside && otherDistricts === 1) {
      // The municipality was whole in its other district, or becomes so.
      const other = this.soleDistrict[municipality] ^ (leaves ? district : 0);
      this.partialCount[other] += sign;
      if (this.municipalityCount[other] > 1) this.fractions += sign;
    }
    if (otherMunicipalities > 0) this.sharedCount[municipality] += sign;
    if (otherMunicipalities === 1) {
      // The district's other municipality was alone in it, or becomes so.
      const other = this.soleMunicipality[district] ^ (leaves ? municipality : 0);
      this.countMunicipality(other, -1);
      this.sharedCount[other] += sign;
      this.countMunicipality(other, 1);
    }

    this.districtCount[municipality] += sign;
    this.municipalityCount[district] += sign;
    this.soleDistrict[municipality] ^= district;
    this.soleMunicipality[district] ^= municipality;
    this.countMunicipality(municipality, 1);
    this.countDistrict(district, 1);
  }

  /** @inline */
  private countDistrict(district: int, sign: int): void {
    if (this.municipalityCount[district] > 1) this.fractions += sign * this.partialCount[district];
  }

  /** @inline */
  private countMunicipality(municipality: int, sign: int): void {
    const districts = this.districtCount[municipality];
    if (this.municipalities.fits[municipality] === 0 || districts === 0) return;
    const preferred = this.municipalities.preferredDistricts[municipality];
    if (this.sharedCount[municipality] > 0) this.exceptions += sign;
    else if (preferred >= 0 && districts !== preferred) this.misfits += sign;
  }
}
