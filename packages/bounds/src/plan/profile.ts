/** How fast solutions vary and draw apart along the real axis, from floating-point eigenvalues of A(x). For heuristics only. */

import type { Expression } from "@asy/transform";
import { characteristic, type Matrix, mapMatrix, remembered } from "@asy/transform/engine/arithmetic";
import { ESTIMATES, type Estimate, estimate, estimateRoots, leastGap, modulus } from "@asy/transform/engine/expression";

/** Cell k runs from sinh(k · width) to the next, or on a logarithmic scale from exp(k · width). */
const WIDTH = 0.25;
/** No transport is ever that long. */
const ENDLESS = 1e12;
const NEAR_ZERO = 1e-30;
/** Beyond this, the leading terms are taken for the eigenvalues. */
const FAR_OUT = 1e15;

/** A repeated root never settles to the last bit. */
const ROOT_TOLERANCE = 1e-6;
/** Eigenvalues are apart if they differ by this share of the largest. */
const APART = 1 / 8;

/** Where the exponents grow like a higher power than this, all scales in t are finer. */
const USUAL_GROWTH = 4;
export const fineness = (growth: number): number => Math.min(1, USUAL_GROWTH / growth);

export class Profile {
  private readonly width: number;
  private readonly integrals = new Map<string, { end: number; density: number }[]>();
  private readonly cells = new Map<number, Estimate[]>();

  /** `leading` stands in where the entries overflow. The scale is logarithmic if 0 is as far away as infinity. */
  constructor(
    private readonly A: Matrix<Expression>,
    private readonly variable: string,
    private readonly leading: (x: number) => Estimate[],
    readonly logarithmic: boolean,
    growth: number,
  ) {
    this.width = WIDTH * fineness(growth);
  }

  private edge(cell: number): number {
    return this.logarithmic ? Math.exp(cell * this.width) : Math.sinh(cell * this.width);
  }

  /** By increasing real part. */
  private eigenvalues(cell: number): Estimate[] {
    return remembered(this.cells, cell, () => {
      const x = this.edge(cell + 0.5);
      if (x > FAR_OUT) return this.leading(x).sort((a, b) => a.re - b.re);
      const values = new Map([[this.variable, x]]);
      const roots = estimateRoots(
        characteristic(
          ESTIMATES,
          mapMatrix(this.A, (entry) => estimate(entry, values)),
        ).polynomial,
        ROOT_TOLERANCE,
      );
      return (roots.every(({ re, im }) => Number.isFinite(re + im)) ? roots : this.leading(x)).sort(
        (a, b) => a.re - b.re,
      );
    });
  }

  /** The search for X asks for many integrals of one density from one point, so their parts are kept under a name. */
  private integral(
    name: string,
    low: number,
    high: number,
    density: (eigenvalues: Estimate[], from: number, to: number) => number,
    enough: number,
  ): number {
    const parts = remembered(this.integrals, `${name} ${low}`, () => []);
    const first = Math.floor((this.logarithmic ? Math.log(Math.max(low, NEAR_ZERO)) : Math.asinh(low)) / this.width);
    let total = 0;
    for (let j = 0, x = low; x < high && total < enough; j++) {
      if (!parts[j]) {
        const [from, to] = [this.edge(first + j), this.edge(first + j + 1)];
        parts[j] = { end: to, density: density(this.eigenvalues(first + j), from, to) };
      }
      const end = Math.min(high, parts[j].end);
      total += Math.max(0, end - x) * parts[j].density;
      x = end;
    }
    return total;
  }

  /** The radians and e-foldings of the fastest solution. */
  phase(low: number, high: number): number {
    const total = this.integral("phase", low, high, (roots) => Math.max(...roots.map(modulus)), ENDLESS);
    return total < ENDLESS ? total : Infinity;
  }

  /** The same, but a cell in which all eigenvalues are apart counts for no more than `most`, which goes by this name. */
  cappedPhase(low: number, high: number, name: string, most: (from: number, to: number) => number): number {
    const density = (roots: Estimate[], from: number, to: number) => {
      const rate = Math.max(...roots.map(modulus));
      const cap = most(from, to) / (to - from);
      return cap < rate && leastGap(roots) > APART * rate ? cap : rate;
    };
    const total = this.integral(`phase ${name}`, low, high, density, ENDLESS);
    return total < ENDLESS ? total : Infinity;
  }

  /** By how many bits the largest solution gains on the smallest. */
  spread(low: number, high: number, enough: number): number {
    return this.integral("spread", low, high, (roots) => (roots[roots.length - 1].re - roots[0].re) / Math.LN2, enough);
  }

  /** By how many bits the spans of the first `cuts` solutions attract their neighbours on the way in, up to `enough`. */
  contraction(low: number, high: number, cuts: readonly number[], enough: number): number {
    const gap = (roots: Estimate[]) => Math.min(...cuts.map((cut) => roots[cut].re - roots[cut - 1].re)) / Math.LN2;
    return cuts.length ? this.integral(`gap ${cuts}`, low, Math.min(high, 1e4 * (1 + Math.abs(low))), gap, enough) : 0;
  }
}
