/**
 * The formal solutions exp(Q) t^r Σ c t^(−s) log(u)^l at an end, whatever the characteristic roots are. Their structure
 * is found once, exactly. Their coefficients then follow to any order, exactly or in balls.
 */

import { Fraction } from "fraction.js";
import type { Algebra } from "../algebra/algebra.js";
import type { Exact } from "../algebra/monomial.js";
import { inverse } from "../algebra/powers.js";
import { isAlgebraicNumber } from "../algebra/radicals.js";
import { mapMatrix, vector } from "../arithmetic/matrix.js";
import { remembered } from "../arithmetic/remembered.js";
import {
  constantSeries,
  cutAt,
  lowered,
  mapTruncated,
  seriesQuotient,
  seriesRing,
  type Truncated,
  tailFrom,
} from "../arithmetic/truncated.js";
import type { Expanded, Expander } from "../asymptotic/expander.js";
import { TooShallow } from "../asymptotic/expansion.js";
import type { Term } from "../asymptotic/remainder.js";
import { InputError, OutsideMethodError } from "../errors.js";
import { type Expression, negate } from "../expression/tree.js";
import type { Chart } from "../reduction/chart.js";
import { exactField, type Field } from "../reduction/system.js";
import type { Work } from "../task.js";
import { echelon } from "./echelon.js";
import { frobenius, type LogSeries, logCombination, logDerivative } from "./frobenius.js";
import { type ExponentialPart, exponentialParts, shiftedOperator } from "./newton.js";
import { cyclicCandidates, cyclicForm, type ScalarForm, type ThetaSystem, thetaSystem } from "./theta-system.js";

/** A solution of the scalar operator. */
interface ScalarSolution {
  readonly part: ExponentialPart;
  readonly root: Exact;
  readonly log: number;
}

/** A solution, whose largest monomial is exp(Q) t^power log(u)^log, with the coefficient 1 in the component `pivot`. */
export interface FormalMember {
  /** The terms of θQ. Members with the same Q share this one array. */
  readonly rate: readonly Term[];
  readonly power: Exact;
  readonly log: number;
  readonly pivot: number;
  /** It is this sum of scalar solutions, each of which is larger than it by t^lead. */
  readonly sum: readonly { readonly solution: ScalarSolution; readonly weight: Exact; readonly lead: Fraction }[];
}

/** The arithmetic that coefficients are wanted in. */
export interface Numbers<T> {
  readonly field: Field<T>;
  lift(a: Exact): T;
}

/** The orders that are tried, in turn, for a structure that cancellation may hide. */
const DEPTHS = [2, 4, 8, 16, 32, 64, 128, 256, 512, 1024, 2048];

export class FormalBasis {
  readonly algebra: Algebra;
  readonly system: ThetaSystem;
  readonly isEquation: boolean;
  /** log u = sign · log t. */
  readonly sign: 1 | -1;
  private cyclic = 0;
  private readonly forms = new Map<string, ScalarForm>();
  private found: readonly FormalMember[] = [];

  private constructor(
    readonly chart: Chart,
    readonly expander: Expander,
  ) {
    this.algebra = expander.algebra;
    this.system = thetaSystem(chart);
    this.isEquation = chart.given.form.kind === "equation";
    this.sign = chart.end.point ? -1 : 1;
  }

  static *at(chart: Chart, expander: Expander): Work<FormalBasis> {
    const basis = new FormalBasis(chart, expander);
    for (const depth of DEPTHS) {
      try {
        basis.found = yield* basis.membersAt(new Fraction(depth));
        return basis;
      } catch (error) {
        if (!(error instanceof TooShallow)) throw error;
      }
    }
    throw new OutsideMethodError(
      "coefficient",
      "the terms of the coefficients cancel so far that the exponents could not be found; simplify them",
    );
  }

  /** Puts the members in another order. No two of them may have the same exponential part. */
  arrange(sequence: readonly number[]): void {
    this.found = sequence.map((k) => this.found[k]);
  }

  get members(): readonly FormalMember[] {
    return this.found;
  }

  /** A coefficient of the system, with `depth` orders beyond the leading one of q. */
  expanded(e: Expression, depth: Fraction): Expanded {
    const { term } = this.expander.leading(this.system.q);
    if (!term)
      throw new InputError("division-by-zero", "a denominator, or the coefficient of the highest derivative, is 0");
    return this.expander.to(e, term.order.add(depth));
  }

  private scalarForm(depth: Fraction): ScalarForm {
    return remembered(this.forms, `${this.cyclic} ${depth.toFraction()}`, () => {
      const series = (e: Expression): Truncated<Exact> => {
        const { terms, rest } = this.expanded(e, depth);
        return { terms, below: rest?.order };
      };
      const { N } = this.system;
      const q = series(this.system.q);
      if (this.isEquation) return { operator: [...N[N.length - 1].map((e) => series(negate(e))), q] };
      const form = cyclicForm(
        this.algebra,
        q,
        mapMatrix(N, series),
        cyclicCandidates(this.algebra, N.length)[this.cyclic],
      );
      if (!form) throw new TooShallow();
      return form;
    });
  }

  /** Settles on the first candidate that is seen to be cyclic. */
  private chooseCyclic(depth: Fraction): ScalarForm {
    const count = this.isEquation ? 1 : cyclicCandidates(this.algebra, 1).length;
    for (this.cyclic = 0; ; this.cyclic++) {
      try {
        return this.scalarForm(depth);
      } catch (error) {
        if (!(error instanceof TooShallow) || this.cyclic + 1 === count) throw error;
      }
    }
  }

  private *membersAt(depth: Fraction): Work<FormalMember[]> {
    const { algebra } = this;
    const members: FormalMember[] = [];
    const exact = { field: exactField(algebra), lift: (a: Exact) => a };
    for (const part of exponentialParts(algebra, this.chooseCyclic(depth).operator)) {
      let pending = part.roots.flatMap(({ value, multiplicity }) =>
        vector(multiplicity, (log) => ({ part, root: value, log })),
      );
      if (this.isEquation) {
        const alone = (solution: ScalarSolution) => [{ solution, weight: algebra.ring.one, lead: new Fraction(0) }];
        members.push(
          ...pending.map((solution) => ({
            rate: part.rate,
            power: solution.root,
            log: solution.log,
            pivot: 0,
            sum: alone(solution),
          })),
        );
        continue;
      }
      // Only solutions whose exponents differ by rational numbers have monomials in common.
      while (pending.length) {
        const [{ root }] = pending;
        const leads = pending.map((solution) => algebra.asFraction(algebra.sub(solution.root, root)));
        const family = pending.flatMap((solution, j) => (leads[j] ? [{ solution, lead: leads[j] }] : []));
        pending = pending.filter((_, j) => !leads[j]);
        const vectors: LogSeries<Exact>[][] = [];
        for (const { solution, lead } of family)
          vectors.push(raised(yield* this.vectorOf(exact, solution, depth, depth), lead));
        for (const { own, weights } of echelon(algebra, vectors)) {
          const sum = family.map(({ solution, lead }, j) => ({
            solution,
            weight: weights[j],
            lead: lead.add(own.order),
          }));
          const power = algebra.sub(root, algebra.rational(own.order));
          members.push({
            rate: part.rate,
            power,
            log: own.log,
            pivot: own.component,
            sum: sum.filter(({ weight }) => weight.size > 0),
          });
        }
      }
    }
    return members;
  }

  /** Over exp(Q) t^root: (y, θy, …) for an equation, or the first `count` of those, and Y for a system. */
  private *vectorOf<T>(
    { field, lift }: Numbers<T>,
    { part, root, log }: ScalarSolution,
    order: Fraction,
    depth: Fraction,
    count = Infinity,
  ): Work<LogSeries<T>[]> {
    const { algebra, sign } = this;
    const { operator, recovery } = this.scalarForm(depth);
    const shifted = shiftedOperator(algebra, operator, part.rate);
    const degree = part.roots.reduce((sum, { multiplicity }) => sum + multiplicity, 0);
    const least = shifted[degree].terms[0]?.order;
    if (!least || shifted.some((a) => a.below?.lte(least))) throw new TooShallow();
    const lifted = (a: Truncated<Exact>) => mapTruncated(a, lift);
    const resonances = part.roots.flatMap(({ value, multiplicity }) => {
      const gap = algebra.asFraction(algebra.sub(root, value));
      return gap?.gte(0) ? [{ order: gap, multiplicity }] : [];
    });
    // With a rational indicial polynomial, each term is divided by a short number.
    const top = shifted[degree].terms[0].coefficient;
    const scale = isAlgebraicNumber(top) && !algebra.asFraction(top) ? inverse(algebra, top) : algebra.ring.one;
    const start = { root: lift(root), log, sign, resonances };
    const jets = [
      yield* frobenius(
        field,
        shifted.map((a) => mapTruncated(lowered(a, least.neg()), (c) => lift(algebra.mul(c, scale)))),
        start,
        order,
      ),
    ];

    const ring = seriesRing(field.ring);
    const rate = lifted({ terms: [...part.rate, ...constantSeries(algebra.ring, root).terms] });
    while (jets.length < Math.min(recovery ? Infinity : count, operator.length - 1))
      jets.push(logDerivative(ring, jets[jets.length - 1], rate, sign));
    if (!recovery) return jets;
    const [lead] = recovery.divisor.terms;
    const [divisor, reciprocal] = [lifted(recovery.divisor), lift(inverse(algebra, lead.coefficient))];
    return recovery.matrix.map((row) =>
      logCombination(
        ring,
        row.map((a, k) => ({ factor: lifted(a), series: jets[k] })),
      ).map((a) => seriesQuotient(field.ring, a, divisor, reciprocal, a.below?.sub(lead.order) ?? order)),
    );
  }

  /**
   * A member's vector over exp(Q) t^power, with the component j known at least below order − scales[j].
   * For an equation, `scales` also says how many of y, θy, … are wanted.
   */
  *seriesOf<T>(
    numbers: Numbers<T>,
    member: FormalMember,
    order: Fraction,
    scales: readonly Fraction[],
  ): Work<LogSeries<T>[]> {
    const ring = seriesRing(numbers.field.ring);
    for (let extra = new Fraction(0), round = 0; round < DEPTHS.length; round++) {
      try {
        const parts: { factor: Truncated<T>; vector: LogSeries<T>[] }[] = [];
        for (const { solution, weight, lead } of member.sum) {
          const wanted = order.add(extra).add(lead.gt(0) ? lead : 0);
          const own = yield* this.vectorOf(numbers, solution, wanted, wanted.ceil(), scales.length);
          parts.push({ factor: constantSeries(numbers.field.ring, numbers.lift(weight)), vector: raised(own, lead) });
        }
        const sums = scales.map((_, j) =>
          this.isEquation
            ? parts[0].vector[j]
            : logCombination(
                ring,
                parts.map(({ factor, vector }) => ({ factor, series: vector[j] })),
              ),
        );
        const shortfalls = sums.flatMap((logs, j) =>
          logs.flatMap(({ below }) => below?.add(scales[j]).sub(order).neg() ?? []),
        );
        const shortfall = shortfalls.reduce((a, b) => (b.gt(a) ? b : a), new Fraction(0));
        // Whatever is larger than the member's own monomial has cancelled, though balls do not show that.
        const within = (a: Truncated<T>, j: number) => cutAt(tailFrom(a, scales[j].neg()), order.sub(scales[j]));
        if (shortfall.n === 0n) return sums.map((logs, j) => logs.map((a) => within(a, j)));
        extra = extra.add(shortfall.ceil());
      } catch (error) {
        if (!(error instanceof TooShallow)) throw error;
        extra = extra.add(DEPTHS[round]);
      }
    }
    throw new OutsideMethodError("coefficient", "the terms of the coefficients cancel too far; simplify them");
  }
}

/** Each component times t^power. */
const raised = <T>(series: readonly LogSeries<T>[], power: Fraction): LogSeries<T>[] =>
  series.map((logs) => logs.map((a) => lowered(a, power.neg())));
