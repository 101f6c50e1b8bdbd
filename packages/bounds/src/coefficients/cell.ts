/** Cells that cover a period: an interval of u and a sign of w, and an interval for each generic function. */
import { InputError } from "@asy/transform";
import { type Atom, abs, type Exact, remembered } from "@asy/transform/engine";
import { Ball } from "../ball/ball.js";
import type { BallPolynomial } from "../ball/polynomial.js";
import { sqrt } from "../ball/power.js";
import { span } from "../ball/real.js";
import { type Periodic, Phase } from "./phase.js";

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
}

export class Cell extends Phase {
  private readonly local = new WeakMap<BallPolynomial, BallPolynomial>();
  private children: readonly Cell[] | undefined;

  constructor(
    lift: (a: Exact) => Periodic,
    readonly region: Region,
    readonly depth = 0,
    private readonly parent?: { cell: Cell; side: number },
  ) {
    super(lift, 40 + depth);
  }

  get u(): Ball {
    return Ball.of(this.region.centre, undefined, 1n, -this.region.level);
  }

  halves(): readonly Cell[] {
    const { region } = this;
    const [cut, ...later] = region.cuts;
    const cuts = [...later, cut];
    const bits = 40 + this.depth;
    this.children ??= [-1, 1].map((side) => {
      const range = region.ranges.get(cut);
      if (!range) {
        const half = { ...region, cuts, centre: 2n * region.centre + BigInt(side), level: region.level + 1 };
        return new Cell(this.lift, half, this.depth + 1, { cell: this, side });
      }
      const part = side < 0 ? span(range, range.midpoint(), bits) : span(range.midpoint(), range, bits);
      return new Cell(
        this.lift,
        { ...region, cuts, ranges: new Map([...region.ranges, [cut, part]]) },
        this.depth + 1,
        { cell: this, side: 0 },
      );
    });
    return this.children;
  }

  /** p in a coordinate that runs over [−1, 1] on this cell. Smaller cells have less cancellation ahead, and keep fewer bits. */
  private restricted(p: BallPolynomial): BallPolynomial {
    const { parent } = this;
    if (!parent || p.length === 1) return p;
    if (parent.side === 0) return parent.cell.restricted(p);
    return remembered(this.local, p, () => {
      const bits = 30 + Math.ceil((8 * p.length) / 2 ** this.region.level);
      return onHalf(parent.cell.restricted(p), parent.side)
        .rounded(p.length < 8 ? 200 : bits)
        .trimmed();
    });
  }

  protected polynomial(p: BallPolynomial): Ball {
    return this.restricted(p).range();
  }

  protected leaf(atom: Atom): Ball {
    if (atom.kind === "generic") {
      const key = genericKey(atom.name, atom.order);
      const range = this.region.ranges.get(key);
      if (range) return range;
      throw new InputError(
        "missing-range",
        `a bound at this order needs a range for ${key}; add it under "ranges", or give a "rule"`,
      );
    }
    // |w| = √(1 − u²) falls as |u| grows. The ends of u are exact, and so are these radicands.
    const { centre, level } = this.region;
    const root = (u: bigint) => sqrt(Ball.from(4n ** BigInt(level) - u * u, -2 * level), 40 + this.depth);
    const size = span(root(abs(centre) + 1n), root(centre === 0n ? 0n : abs(centre) - 1n), 40 + this.depth);
    return this.region.sign < 0 ? size.neg() : size;
  }
}
