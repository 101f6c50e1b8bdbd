/** The latest terms of some sequences, in limbs, with the exact operations that one more term needs. */
import { nearest } from "./limbs.js";

/** One limb of the coefficients of one source, for a run of lags. */
export interface Band {
  readonly source: number;
  /** The limb has the weight base^place, against a lead of 1. */
  readonly place: number;
  readonly firstLag: number;
  readonly factors: Float64Array;
}

/** A sum below 2^51 spreads over at most so many more limbs. */
const LONGEST_CARRY = 5;
/** So many terms are added before the latest ones are moved back to the start. */
const SPARE_TERMS = 16;

/** Limb i of column c of a sequence's term lies at ((sequence · room + i) · capacity + position) · columns + c. */
export class LimbTerms {
  readonly limbs: Float64Array;
  /** The distance between two limbs of one number. */
  readonly stride: number;
  /** Columns are worked on in fours, and then in a pair. */
  readonly columns: number;
  /** For each limb of each sequence, the last term in which it or a higher one is not 0. */
  private readonly lastTerms: Int32Array;
  /** The sum of links that is being formed, by limb and column. Its first limb lies below the unit. */
  private readonly sum: Float64Array;
  private top = 0;
  private first = 0;

  /** @param room The most limbs that a number has. */
  constructor(
    sequences: number,
    private readonly reach: number,
    columns: number,
    private readonly room: number,
    private readonly base: number,
  ) {
    this.columns = columns + (columns & 1);
    this.stride = (2 * reach + 2 + SPARE_TERMS) * this.columns;
    this.limbs = new Float64Array(sequences * room * this.stride);
    this.lastTerms = new Int32Array(sequences * room).fill(-1);
    this.sum = new Float64Array((room + LONGEST_CARRY) * this.columns);
  }

  /** Where the lowest limb of the first column of term k lies. */
  start(sequence: number, k: number): number {
    return sequence * this.room * this.stride + (k - this.first) * this.columns;
  }

  /** Term k has so many limbs, up to the last that is not 0 in some column. */
  mark(sequence: number, k: number, count: number): void {
    for (let i = 0; i < count; i++) this.lastTerms[sequence * this.room + i] = k;
  }

  /** Makes room for the terms k + 1. */
  prepare(k: number): void {
    const { limbs, stride, columns, reach } = this;
    if ((k + 2 - this.first) * columns <= stride) return;
    const dropped = (k - reach - this.first) * columns;
    for (let row = 0; row < limbs.length; row += stride) {
      for (let at = row; at < row + stride - dropped; at++) limbs[at] = limbs[at + dropped];
      for (let at = row + stride - dropped; at < row + stride; at++) limbs[at] = 0;
    }
    this.first = k - reach;
  }

  /** Forms the k-th sum, without the products that lie more than one limb below the unit. */
  gather(bands: readonly Band[], k: number): void {
    const { limbs, lastTerms, sum, columns, room, stride } = this;
    for (let at = this.top * columns - 1; at >= 0; at--) sum[at] = 0;
    let top = 0;
    for (let b = 0; b < bands.length; b++) {
      const { source, place, firstLag, factors } = bands[b];
      const newest = k - firstLag;
      const end = Math.min(factors.length, newest + 1);
      let i = place < -1 ? -1 - place : 0;
      for (let row = this.start(source, newest) + i * stride; i < room; i++, row += stride) {
        const from = Math.max(0, newest - lastTerms[source * room + i]);
        if (from >= end) break;
        if (i + place + 2 > top) top = i + place + 2;
        const to = (i + place + 1) * columns;
        let c = 0;
        for (; c + 4 <= columns; c += 4) {
          let [first, second, third, fourth] = [0, 0, 0, 0];
          for (let lag = from, at = row - from * columns + c; lag < end; lag++, at -= columns) {
            const factor = factors[lag];
            first += factor * limbs[at];
            second += factor * limbs[at + 1];
            third += factor * limbs[at + 2];
            fourth += factor * limbs[at + 3];
          }
          sum[to + c] += first;
          sum[to + c + 1] += second;
          sum[to + c + 2] += third;
          sum[to + c + 3] += fourth;
        }
        if (c < columns) {
          let [left, right] = [0, 0];
          for (let lag = from, at = row - from * columns + c; lag < end; lag++, at -= columns) {
            const factor = factors[lag];
            left += factor * limbs[at];
            right += factor * limbs[at + 1];
          }
          sum[to + c] += left;
          sum[to + c + 1] += right;
        }
      }
    }
    if (top > room) throw new Error("a series has outgrown its bound");
    this.top = top;
  }

  /** Carries in the sum, so that each limb is at most half the base. Tells how many there are from the unit on. */
  carry(): number {
    const { sum, columns, base } = this;
    const inverse = 1 / base;
    let last = -1;
    for (let at = 0, end = this.top * columns; at < end; at++) {
      const high = nearest(sum[at] * inverse);
      sum[at] -= high * base;
      if (sum[at] !== 0) last = at;
      if (high === 0) continue;
      sum[at + columns] += high;
      end = Math.max(end, at + columns + 1);
    }
    if (last >= this.room * columns) throw new Error("a series has outgrown its bound");
    this.top = last < 0 ? 0 : ((last / columns) | 0) + 1;
    return Math.max(0, this.top - 1);
  }

  /** Makes the sum over k into term k, and leaves k times that in the sum. Tells the term's count of limbs. */
  divide(count: number, sequence: number, k: number): number {
    const { sum, limbs, columns, base, stride } = this;
    const [start, inverse] = [this.start(sequence, k), 1 / k];
    let own = 0;
    for (let c = 0; c < columns; c++) {
      let rest = 0;
      for (let i = count - 1; i >= 0; i--) {
        const whole = rest * base + sum[(i + 1) * columns + c];
        const quotient = nearest(whole * inverse);
        rest = whole - quotient * k;
        limbs[start + i * stride + c] = quotient;
        if (i >= own && quotient !== 0) own = i + 1;
      }
      sum[columns + c] -= rest;
    }
    this.mark(sequence, k, own);
    return own;
  }

  /** Makes the sum itself into term k. */
  keep(count: number, sequence: number, k: number): void {
    const { sum, limbs, columns, stride } = this;
    for (let i = 0, at = this.start(sequence, k); i < count; i++, at += stride)
      for (let c = 0; c < columns; c++) limbs[at + c] = sum[(i + 1) * columns + c];
    this.mark(sequence, k, count);
  }
}
