/** How fast solutions vary and draw apart along the real axis, from floating-point eigenvalues of A(x). For heuristics only. */
import { characteristic, mapMatrix, remembered } from "@asy/transform/engine/arithmetic";
import { estimateRoots, type Reduction } from "@asy/transform/engine/expansion";
import { ESTIMATES, type Estimate, estimate, modulus } from "@asy/transform/engine/expression";

/** Cell k runs from sinh(k · WIDTH) to the next. */
const WIDTH = 0.25;
/** No transport is ever that long. */
const ENDLESS = 1e12;

export class Profile {
  private readonly cells = new Map<number, Estimate[]>();

  /** `leading` stands in where the entries overflow. */
  constructor(
    private readonly reduction: Reduction,
    private readonly leading: (x: number) => Estimate[],
  ) {}

  /** By increasing real part. */
  private eigenvalues(cell: number): Estimate[] {
    return remembered(this.cells, cell, () => {
      const x = Math.sinh((cell + 0.5) * WIDTH);
      const values = new Map([[this.reduction.algebra.variable, x]]);
      const roots = estimateRoots(
        characteristic(
          ESTIMATES,
          mapMatrix(this.reduction.A, (entry) => estimate(entry, values)),
        ).polynomial,
      );
      return (roots.every(({ re, im }) => Number.isFinite(re + im)) ? roots : this.leading(x)).sort(
        (a, b) => a.re - b.re,
      );
    });
  }

  private integral(low: number, high: number, density: (eigenvalues: Estimate[]) => number, enough: number): number {
    let total = 0;
    for (let cell = Math.floor(Math.asinh(low) / WIDTH), x = low; x < high && total < enough; cell++) {
      const end = Math.min(high, Math.sinh((cell + 1) * WIDTH));
      total += Math.max(0, end - x) * density(this.eigenvalues(cell));
      x = end;
    }
    return total;
  }

  /** The radians and e-foldings of the fastest solution. */
  phase(low: number, high: number): number {
    const total = this.integral(low, high, (roots) => Math.max(...roots.map(modulus)), ENDLESS);
    return total < ENDLESS ? total : Infinity;
  }

  /** By how many bits the spans of the first `cuts` solutions attract their neighbours on the way in, up to `enough`. */
  contraction(low: number, high: number, cuts: readonly number[], enough: number): number {
    const gap = (roots: Estimate[]) => Math.min(...cuts.map((cut) => roots[cut].re - roots[cut - 1].re)) / Math.LN2;
    return cuts.length ? this.integral(low, Math.min(high, 1e4 * (1 + Math.abs(low))), gap, enough) : 0;
  }
}
