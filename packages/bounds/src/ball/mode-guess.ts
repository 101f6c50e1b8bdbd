/**
 * Finds the slowly varying solutions v exp(∫λ) of Y′ = A Y as polynomials in s, by Newton's method with corrections in floats.
 * It proves nothing: `modes.ts` takes whatever it gives, and bounds the residual.
 */
import { characteristic, horner, type Matrix, mapMatrix, matrix, mul, vector } from "@asy/transform/engine/arithmetic";
import { attempt, BallPolynomial, chosenPoint, IndeterminateError, toEstimate } from "@asy/transform/engine/ball";
import {
  ESTIMATES,
  type Estimate,
  estimateRoots,
  leastGap,
  minus,
  modulus,
  raised,
} from "@asy/transform/engine/expression";
import { tick } from "@asy/transform/engine/task";
import { identity, solveLinear } from "./matrix.js";
import { type Mode, residualOf } from "./modes.js";
import { LongStepError } from "./recurrence.js";

/** Coefficient l has its real part at 2l, and its imaginary part after that. */
type Floats = Float64Array;

/** The coefficients of a mode must fall by at least this factor each. */
const LEAST_DECAY = 1.9;
/** A step is chosen so that they fall by this one. */
export const BEST_DECAY = 2.8;
/** A series has ended once so many coefficients in a row are negligible. */
const QUIET_TERMS = 4;
/** The bits that one correction in floats can gain. */
const FLOAT_GAIN = 49;
/** The sweeps have stalled once one leaves more than this share of the last one's residual. */
const STALL = 0.85;
/** Two exponents must differ by this much for each bit, or the smallest term of the asymptotic series is too large. */
const GAP_PER_BIT = 0.3;

/** The solutions turn or draw apart too little on this step, by about this factor. */
export class ShortStepError extends IndeterminateError {
  constructor(readonly factor: number) {
    super("a phase step is too short");
  }
}

/** p · 2^−places. */
function floatsOf(p: BallPolynomial, places = 0): Floats {
  const dropped = Math.max(0, p.size - 900);
  const [floats, unit, shift] = [new Float64Array(2 * p.length), 2 ** (p.exp + dropped - places), BigInt(dropped)];
  for (const [part, integers] of [p.re, p.im].entries())
    for (const [l, c] of integers?.coefficients.entries() ?? []) floats[2 * l + part] = Number(c >> shift) * unit;
  return floats;
}

/** p + change · 2^places, in the unit of p. */
function corrected(p: BallPolynomial, change: Floats, places: number): BallPolynomial {
  const unit = 2 ** (places - p.exp);
  const [re, im] = [p.re, p.im].map((integers, part) =>
    vector(
      Math.max(p.length, change.length / 2),
      (l) => (integers?.coefficients[l] ?? 0n) + BigInt(Math.round((change[2 * l + part] ?? 0) * unit)),
    ),
  );
  return new BallPolynomial(re, im.some((c) => c !== 0n) ? im : undefined, 0n, p.exp).trimmed();
}

/** Adds sign times coefficient l of a · b to the number at `to`. */
function addProduct(sums: Floats, to: number, a: Floats, b: Floats, l: number, sign: number): void {
  let [re, im] = [0, 0];
  for (let i = Math.max(0, 2 * l + 2 - b.length), end = Math.min(2 * l + 2, a.length); i < end; i += 2) {
    const [x, y] = [b[2 * l - i], b[2 * l - i + 1]];
    re += a[i] * x - a[i + 1] * y;
    im += a[i] * y + a[i + 1] * x;
  }
  sums[to] += sign * re;
  sums[to + 1] += sign * im;
}

/** The equations for one mode near s = 0. Its largest component stays 1, and the change of λ takes that one's place among the unknowns. */
interface Linearised {
  readonly A: Matrix<Floats>;
  readonly pivot: number;
  /** Takes one coefficient of the residual to the changes that remove it. */
  readonly inverse: Matrix<Estimate>;
}

/** A change of a mode, in the unit of its residual, which sweeps through the coefficients improve. Each gains one order of the asymptotic series. */
class Correction {
  readonly changes: Floats[];
  private readonly vector: Floats[];
  private readonly rate: Floats;
  private readonly residual: Floats[];
  private readonly sums: Floats;

  constructor(
    private readonly system: Linearised,
    mode: Mode,
    residual: readonly BallPolynomial[],
    private readonly places: number,
    length: number,
  ) {
    this.changes = residual.map(() => new Float64Array(2 * length + 2));
    this.vector = mode.vector.map((p, j) => {
      const own = new Float64Array(j === system.pivot ? 2 : 2 * length);
      own.set(floatsOf(p).subarray(0, own.length));
      return own;
    });
    [this.rate, this.residual] = [floatsOf(mode.rate), residual.map((p) => floatsOf(p, places))];
    this.sums = new Float64Array(2 * residual.length);
  }

  /** Removes coefficient l of what is left of the residual, and tells how large it was. */
  settle(l: number): number {
    const { changes, sums, residual, vector: v, system } = this;
    const { A, pivot, inverse } = system;
    const [n, unit] = [changes.length, 2 ** this.places];
    let size = 0;
    for (let j = 0; j < n; j++) {
      const isKnown = 2 * l < residual[j].length;
      sums[2 * j] = isKnown ? residual[j][2 * l] : 0;
      sums[2 * j + 1] = isKnown ? residual[j][2 * l + 1] : 0;
      for (let k = 0; k < n; k++) if (k !== pivot) addProduct(sums, 2 * j, A[j][k], changes[k], l, 1);
      addProduct(sums, 2 * j, changes[pivot], v[j], l, -1);
      if (j !== pivot) {
        addProduct(sums, 2 * j, this.rate, changes[j], l, -1);
        sums[2 * j] -= (l + 1) * changes[j][2 * l + 2];
        sums[2 * j + 1] -= (l + 1) * changes[j][2 * l + 3];
      }
      size += Math.abs(sums[2 * j]) + Math.abs(sums[2 * j + 1]);
    }
    for (let j = 0; j < n; j++) {
      let [re, im] = [0, 0];
      for (let k = 0; k < n; k++) {
        re += inverse[j][k].re * sums[2 * k] - inverse[j][k].im * sums[2 * k + 1];
        im += inverse[j][k].re * sums[2 * k + 1] + inverse[j][k].im * sums[2 * k];
      }
      changes[j][2 * l] += re;
      changes[j][2 * l + 1] += im;
      if (j === pivot) continue;
      v[j][2 * l] += unit * re;
      v[j][2 * l + 1] += unit * im;
    }
    return size;
  }

  /** Whether sweeps bring the residual down to `enough`. */
  converges(length: number, enough: number): boolean {
    for (let before = Infinity; ; ) {
      tick((this.changes.length * length ** 2) / 200);
      let size = 0;
      for (let l = 0; l < length; l++) size += this.settle(l);
      if (size <= enough) return true;
      if (!(size < STALL * before)) return size < Math.sqrt(enough);
      before = size;
    }
  }

  applied({ vector: v, rate }: Mode, length: number): Mode {
    const [{ pivot }, changes] = [this.system, this.changes.map((change) => change.subarray(0, 2 * length))];
    return {
      vector: v.map((p, j) => (j === pivot ? p : corrected(p, changes[j], this.places))),
      rate: corrected(rate, changes[pivot], this.places),
    };
  }
}

const sizeOf = (residual: readonly BallPolynomial[]) =>
  Math.max(...residual.map(({ weight, exp }) => Math.log2(Number(weight)) + exp));

/** From the eigenvalue and the eigenvector at s = 0. The residual is to fall below 2^−bits, from about 2^top. */
function modeFrom(
  A: Matrix<BallPolynomial>,
  floats: Matrix<Floats>,
  root: Estimate,
  column: readonly Estimate[],
  { top, bits }: { top: number; bits: number },
): { mode: Mode; decay: number } | undefined {
  const pivot = column.reduce((best, entry, j) => (modulus(entry) > modulus(column[best]) ? j : best), 0);
  const start = column.map((entry, j) =>
    j === pivot ? ESTIMATES.one : mul(ESTIMATES, entry, raised(column[pivot], -1)),
  );
  const jacobian = mapMatrix(floats, ([re = 0, im = 0], j, k) =>
    chosenPoint(k === pivot ? start[j] : minus(j === k ? root : ESTIMATES.zero, { re, im })),
  );
  const inverse = attempt(() => mapMatrix(solveLinear(jacobian, identity(A.length), 64), (a) => toEstimate(a)));
  if (!inverse || !start.every((entry) => modulus(entry) < 2)) return undefined;
  const need = top + bits;
  const zero = new BallPolynomial([0n], undefined, 0n, -need - 12);
  const constant = ({ re, im }: Estimate) => corrected(zero, Float64Array.of(re, im), 0);
  let mode: Mode = { vector: start.map(constant), rate: constant(root) };
  const most = Math.ceil(need / Math.log2(LEAST_DECAY));
  let [length, decay] = [0, Infinity];
  for (let before = Infinity; ; ) {
    const residual = residualOf(A, mode, need);
    const size = sizeOf(residual);
    if (size < -bits) return { mode, decay };
    if (!(size < before - 8)) return undefined;
    const places = Math.ceil(size);
    const correction = new Correction({ A: floats, pivot, inverse }, mode, residual, places, length || 2 * most);
    const enough = 2 ** (-bits - places - 2);
    if (length === 0) {
      // The first sweep gives the series of the eigenvector, which shows how far the nearest turning point is.
      for (let quiet = 0, last = 0; quiet < QUIET_TERMS; length++) {
        const own = correction.settle(length);
        [quiet, last] = own < enough ? [quiet + 1, last] : [0, Math.max(own, last / BEST_DECAY)];
        if (!(length < most && last < 2 ** 60))
          throw new LongStepError(Math.min(64, BEST_DECAY * (last * 2 ** (places - top)) ** (1 / length) || 64));
      }
      decay = 2 ** (need / Math.max(1, length - QUIET_TERMS));
      length += Math.ceil(length / 8);
    }
    if (!correction.converges(length, Math.max(enough, 2 ** -FLOAT_GAIN))) return undefined;
    [mode, before] = [correction.applied(mode, length), size];
  }
}

const conjugate = (p: BallPolynomial) =>
  new BallPolynomial(
    p.re.coefficients,
    p.im?.coefficients.map((c) => -c),
    0n,
    p.exp,
  );

/**
 * Modes with residuals of about 2^−bits, the fastest growing first, and by what factor their terms fall.
 * Absent if Newton's method fails.
 * @throws `LongStepError` if the step comes too near to a turning point, or `ShortStepError`.
 */
export function guessModes(A: Matrix<BallPolynomial>, bits: number): { modes: Mode[]; decay: number } | undefined {
  const floats = mapMatrix(A, (p) => floatsOf(p));
  const top = Math.ceil(sizeOf(A.flat()));
  const leading = mapMatrix(floats, ([re = 0, im = 0]) => ({ re: re * 2 ** -top, im: im * 2 ** -top }));
  const { polynomial, adjugate } = characteristic(ESTIMATES, leading);
  const roots = estimateRoots(polynomial).sort((a, b) => b.re - a.re);
  const gap = leastGap(roots);
  const shortfall = (GAP_PER_BIT * bits) / (gap * 2 ** top);
  if (!(shortfall < 1)) throw new ShortStepError(shortfall);

  const isReal = A.flat().every((p) => !p.im);
  const modes: Mode[] = [];
  let decay = Infinity;
  for (const root of roots) {
    const mirror = roots.findIndex(({ re, im }) => modulus(minus(root, { re, im: -im })) < gap / 4);
    if (isReal && modes[mirror]) {
      modes.push({ vector: modes[mirror].vector.map(conjugate), rate: conjugate(modes[mirror].rate) });
      continue;
    }
    const at = isReal && roots[mirror] === root ? { re: root.re, im: 0 } : root;
    // Each column of the adjugate is a multiple of the eigenvector.
    const columns = matrix(A.length, (k, j) =>
      horner(
        ESTIMATES,
        adjugate.map((term) => term[j][k]),
        at,
      ),
    );
    const sizes = columns.map((column) => Math.max(...column.map(modulus)));
    const unscaled = { re: at.re * 2 ** top, im: at.im * 2 ** top };
    const found = modeFrom(A, floats, unscaled, columns[sizes.indexOf(Math.max(...sizes))], { top, bits });
    if (!found) return undefined;
    modes.push(found.mode);
    decay = Math.min(decay, found.decay);
  }
  return { modes, decay };
}
