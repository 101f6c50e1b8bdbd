/**
 * The coefficients off the axis, near an end: how far round they keep their expansions, beyond which radius they have
 * no singular point, and which branches their roots take there. docs/proofs/ends.md, "Rays".
 */

import type { Expression } from "@asy/transform";
import { toExpression } from "@asy/transform/engine/algebra";
import { type Matrix, mapMatrix } from "@asy/transform/engine/arithmetic";
import { avoidsCut, type Ball, chosenPower } from "@asy/transform/engine/ball";
import {
  bindForm,
  type Chart,
  type Expander,
  expanderFor,
  identityProver,
  type Proviso,
  type Remainder,
  systemMatrix,
  type Term,
} from "@asy/transform/engine/expansion";
import { criticalParts, tree } from "@asy/transform/engine/expression";
import { isRefusal } from "@asy/transform/engine/task";
import { Fraction } from "fraction.js";
import { holdsFrom, provisoCheck } from "../bound/provisos.js";
import { type Start, startAt } from "../bound/remainders.js";
import { constantCoefficients } from "../coefficients/coefficients.js";
import { GAP_BITS } from "../method/method.js";
import type { Equations } from "../path/equations.js";

/** The radius is sought between these powers of two, to within a few per cent. */
const RADIUS = { least: -200, most: 1000, rounds: 14 };
/** A path keeps this factor, as a power of two, outside the radius. Its chords and rounded corners stay well within that. */
const CLEARANCE = 0.25;
/** Rounded corners may lie so much further round, in units of π. */
const ANGLE_SLACK = new Fraction(1, 256);
/** The orders that an expansion is taken to, so that its provisos are not needlessly crude. */
const DEPTH = 4;

function steepestDecay(r: Remainder | undefined, seen: Set<Remainder>): Fraction {
  if (!r || seen.has(r) || r.kind === "terms") return new Fraction(0);
  seen.add(r);
  if (r.kind === "decay") return r.exponent[0].order.neg();
  return ("parts" in r ? r.parts : [r.u]).map((part) => steepestDecay(part, seen)).reduce((a, b) => (b.gt(a) ? b : a));
}

/** The angle, in units of π, up to which these remainders stay small. There is none if they hold no exponential. */
function limitOf(remainders: readonly (Remainder | undefined)[]): Fraction | undefined {
  const seen = new Set<Remainder>();
  const steepest = remainders.map((r) => steepestDecay(r, seen)).reduce((a, b) => (b.gt(a) ? b : a), new Fraction(0));
  return steepest.n === 0n ? undefined : steepest.mul(2).inverse();
}

export class Sector {
  /** The angle up to which the singular points can be kept track of. */
  readonly limit: Fraction | undefined;
  private readonly prove: (start: Start) => void;

  private constructor(
    private readonly chart: Chart,
    private readonly A: Matrix<Expression>,
    private readonly expander: Expander,
    provisos: readonly Proviso[],
  ) {
    this.limit = limitOf(provisos.map(({ u }) => u));
    // Whether a root stays principal does not matter here: it is continued.
    this.prove = provisoCheck(
      constantCoefficients(GAP_BITS),
      provisos.map(({ u }) => ({ u })),
    );
  }

  /** Absent if a denominator or a radicand holds a periodic factor, so that singular points may lie arbitrarily far out. */
  static of(chart: Chart, A: Matrix<Expression>, { rows, variable }: Equations): Sector | undefined {
    const bases = criticalParts(rows, variable).map(({ base }) => chart.localise(base));
    try {
      const expander = expanderFor(chart.problem, bases);
      if (expander.algebra.wave) return undefined;
      // A reciprocal has an expansion just where its base is its leading term times 1 + u, with |u| < 1.
      const provisos = bases.flatMap((base) => {
        const unit = tree.product([base, { kind: "power", base, exponent: tree.MINUS_ONE }]);
        return expander.to(unit, new Fraction(DEPTH)).provisos;
      });
      return new Sector(chart, A, expander, [...new Set(provisos)]);
    } catch (error) {
      if (isRefusal(error)) return undefined;
      throw error;
    }
  }

  /** A path whose corners have |t| at least this, and |arg t| at most the angle, meets no singular point, and has none beyond it. */
  radius(angle: Fraction): Ball | undefined {
    const holds = (size: number) => holdsFrom(this.prove, startAt(chosenPower(size, 7), angle.abs().add(ANGLE_SLACK)));
    let [bad, good] = [RADIUS.least, RADIUS.least];
    for (const size of [RADIUS.least, 0, 4, 16, 64, RADIUS.most]) {
      [bad, good] = [good, size];
      if (holds(size)) break;
      if (size === RADIUS.most) return undefined;
    }
    for (let round = 0; round < RADIUS.rounds && good - bad > CLEARANCE / 4; round++) {
      const middle = (bad + good) / 2;
      if (holds(middle)) good = middle;
      else bad = middle;
    }
    return chosenPower(good + CLEARANCE, 7);
  }

  /** The angle up to which all coefficients keep their expansions. It is 0 if they are bounded on the axis alone. */
  expansionLimit(): Fraction | undefined {
    const entries = systemMatrix(bindForm(this.chart.problem)).flat();
    const expander = expanderFor(this.chart.problem, entries);
    return expander.algebra.wave ? new Fraction(0) : limitOf(entries.map((e) => expander.to(e, new Fraction(1)).rest));
  }

  private get radicands(): Expression[] {
    return this.A.flat()
      .flatMap((e) => tree.nodes(e))
      .flatMap((node) => (this.isRoot(node) ? [node.base] : []));
  }

  /** Whether a radicand is negative along the axis, so that its principal root jumps there. */
  get liesOnCut(): boolean {
    const value = constantCoefficients(GAP_BITS).constant;
    return this.radicands.some((base) => {
      const lead = this.leadOf(base);
      return lead !== undefined && !avoidsCut(value(lead.coefficient)) && this.isRealOnAxis(base);
    });
  }

  private isRealOnAxis(e: Expression): boolean {
    const t = this.chart.problem.variable;
    return identityProver(t).isReal(this.chart.localise(e));
  }

  get hasRoots(): boolean {
    return this.radicands.length > 0;
  }

  /** The highest power of t in a radicand, by which its argument turns faster than that of t. Absent if one is an exponential. */
  winding(): Fraction | undefined {
    const leads = this.radicands.map((base) => this.leadOf(base));
    return leads.every((lead) => lead !== undefined)
      ? leads.reduce((most, { order }) => (order.abs().gt(most) ? order.abs() : most), new Fraction(0))
      : undefined;
  }

  private isRoot(e: Expression): e is Expression & { kind: "power"; exponent: { kind: "number" } } {
    return (
      e.kind === "power" &&
      e.exponent.kind === "number" &&
      e.exponent.value.d > 1n &&
      tree.mentions(e.base, this.chart.given.variable)
    );
  }

  private leadOf(e: Expression): Term | undefined {
    try {
      return this.expander.leading(this.chart.localise(e)).term;
    } catch (error) {
      if (isRefusal(error)) return undefined;
      throw error;
    }
  }

  /**
   * A, with each root as it is continued from the axis to about this angle. A radicand is divided by the phase of its
   * leading term there, which leaves it near the positive axis, and the root's own leading term gives the factor in front.
   */
  continued(angle: Fraction): Matrix<Expression> {
    const atAngle = ({ order, coefficient }: Term) =>
      tree.product([
        toExpression(this.expander.algebra, coefficient),
        tree.call("exp", tree.product([tree.number(order.mul(angle).neg()), tree.PI, tree.I])),
      ]);
    const convert = (e: Expression): Expression => {
      if (!this.isRoot(e)) return tree.rebuilt(e, tree.children(e).map(convert));
      const [base, whole] = [this.leadOf(e.base), this.leadOf(e)];
      if (!base || !whole) throw new Error("a root has no leading term");
      return tree.product([atAngle(whole), tree.power(tree.quotient(convert(e.base), atAngle(base)), e.exponent)]);
    };
    return mapMatrix(this.A, convert);
  }
}
