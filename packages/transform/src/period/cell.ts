/** Cells that cover a period: an interval of u and a sign of w, and an interval for each generic function. */

import type { Atom } from "../algebra/monomial.js";
import { abs } from "../arithmetic/integers.js";
import { remembered } from "../arithmetic/remembered.js";
import { attempt, Ball } from "../ball/ball.js";
import { log2 } from "../ball/estimate.js";
import type { BallPolynomial } from "../ball/polynomial.js";
import { sqrt } from "../ball/power.js";
import { LOW, span } from "../ball/real.js";
import { InputError } from "../errors.js";
import type { Lifting } from "./lifting.js";
import { Phase } from "./phase.js";

/** p((y + side)/2), exactly. On [−1, 1] it takes the values of p on one half of that interval. */
function onHalf(p: BallPolynomial, side: number): BallPolynomial {
  const degree = p.length - 1;
  const shifted = (part: readonly bigint[]) => {
    const c = part.map((value, k) => value << BigInt(degree - k));
    for (let j = 0; j < degree; j++) {
      for (let k = degree - 1; k >= j; k--) c[k] = side > 0 ? c[k] + c[k + 1] : c[k] - c[k + 1];
    }
    return c;
  };
  return p.mapped(shifted, p.error << BigInt(degree), p.exp - degree);
}

/** Rounding a polynomial shorter than this saves nothing. */
const SHORT = 8;

export const genericKey = (name: string, order: number): string =>
  name + (order > 4 ? `^(${order})` : "'".repeat(order));

export interface Region {
  /** The sign of w. */
  readonly sign: number;
  /** u lies within 2^−level of centre · 2^−level. */
  readonly centre: bigint;
  readonly level: number;
  readonly ranges: ReadonlyMap<string, Ball>;
  /** What the next cuts divide, in turn: `"u"`, or a key of `ranges`. */
  readonly cuts: readonly string[];
  /** The bases that terms are divided by. */
  readonly bases: readonly Atom[];
}

export class Cell {
  /** Values over the whole cell. */
  readonly whole: Phase;
  /** Rough values at one point of it, which tell how far a bound is from the truth. */
  readonly middle: Phase;
  private readonly local = new WeakMap<BallPolynomial, BallPolynomial>();
  private readonly bits: number;
  private variation: number | undefined;
  private children: readonly Cell[] | undefined;

  constructor(
    private readonly lifting: Lifting,
    readonly region: Region,
    readonly depth = 0,
    private readonly parent?: { cell: Cell; side: number },
  ) {
    this.bits = LOW + depth;
    this.whole = new Phase(
      lifting,
      { polynomial: (p) => this.restricted(p).range(), leaf: (atom) => this.leaf(atom) },
      this.bits,
    );
    const middleOf = (atom: Atom) => (atom.kind === "generic" ? this.leaf(atom) : this.w(region.centre)).midpoint();
    this.middle = new Phase(
      lifting,
      { polynomial: (p) => this.restricted(p).coefficient(0), leaf: middleOf },
      this.bits,
    );
  }

  get u(): Ball {
    return Ball.of(this.region.centre, undefined, 1n, -this.region.level);
  }

  halves(): readonly Cell[] {
    this.children ??= [this.half(-1), this.half(1)];
    return this.children;
  }

  private half(side: number): Cell {
    const { region, lifting, depth, bits } = this;
    const [cut, ...later] = region.cuts;
    const cuts = [...later, cut];
    const range = region.ranges.get(cut);
    if (!range) {
      const centre = 2n * region.centre + BigInt(side);
      return new Cell(lifting, { ...region, cuts, centre, level: region.level + 1 }, depth + 1, { cell: this, side });
    }
    const part = side < 0 ? span(range, range.midpoint(), bits) : span(range.midpoint(), range, bits);
    const ranges = new Map([...region.ranges, [cut, part]]);
    return new Cell(lifting, { ...region, cuts, ranges }, depth + 1, { cell: this, side: 0 });
  }

  /** p in a coordinate that runs over [−1, 1] on this cell. Smaller cells have less cancellation ahead, and keep fewer bits. */
  private restricted(p: BallPolynomial): BallPolynomial {
    const { parent } = this;
    if (!parent || p.length === 1) return p;
    if (parent.side === 0) return parent.cell.restricted(p);
    return remembered(this.local, p, () => {
      const exact = onHalf(parent.cell.restricted(p), parent.side);
      const bits =
        p.length < SHORT ? Infinity : 24 + Math.ceil(p.length * (this.spread() + 4 / 2 ** this.region.level));
      return !Number.isFinite(bits) ? exact : exact.rounded(bits).trimmed();
    });
  }

  /** log₂ of how much a base varies on this cell. The part of p that matters may be that much smaller for each degree. */
  private spread(): number {
    if (this.variation === undefined) {
      // While the bases themselves are evaluated, nothing is rounded.
      this.variation = Infinity;
      const ranges = attempt(() => this.region.bases.map((base) => this.whole.atom(base)));
      if (ranges) this.variation = Math.max(0, ...ranges.map((range) => log2(range) - log2(range.absLower())));
    }
    return this.variation;
  }

  /** w where u = position · 2^−level. The radicand is exact. */
  private w(position: bigint): Ball {
    const { level, sign } = this.region;
    const root = sqrt(Ball.from(4n ** BigInt(level) - position * position, -2 * level), this.bits);
    return sign < 0 ? root.neg() : root;
  }

  private leaf(atom: Atom): Ball {
    const { centre, sign, ranges } = this.region;
    if (atom.kind === "generic") {
      const key = genericKey(atom.name, atom.order);
      const range = ranges.get(key);
      if (range) return range;
      throw new InputError(
        "missing-range",
        `a bound at this order needs a range for ${key}; add it under "ranges", or give a "rule"`,
      );
    }
    // |w| = √(1 − u²) falls as |u| grows.
    const [outer, inner] = [this.w(abs(centre) + 1n), this.w(centre === 0n ? 0n : abs(centre) - 1n)];
    return sign < 0 ? span(inner, outer, this.bits) : span(outer, inner, this.bits);
  }
}
