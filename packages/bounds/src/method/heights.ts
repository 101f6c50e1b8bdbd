/**
 * The size of a solution of a system as the user wrote it. The reduction divides each component by a power of x, so
 * the whole vector is larger than exp(∫Λ_k) by some x^height. docs/proofs/ends.md, "The size of a vector".
 */

import { UnprovenError } from "@asy/transform";
import type { Exact } from "@asy/transform/engine/algebra";
import { Ball } from "@asy/transform/engine/ball";
import { exactSolutions, type Reduction } from "@asy/transform/engine/expansion";
import { tree } from "@asy/transform/engine/expression";
import type { Work } from "@asy/transform/engine/task";
import { Fraction } from "fraction.js";
import type { Setting } from "../coefficients/setting.js";
import { isExponential, type Trends } from "../levinson/levinson.js";
import type { NormalForm } from "../levinson/normal-form.js";
import { trendOf } from "../levinson/trend.js";

export interface Height {
  /** Over exp(∫Λ_k), the vector is O(x^most), and is not o(x^least). They differ only if the roots have no exact form. */
  readonly most: Fraction;
  readonly least: Fraction;
  /** Some component stays above a multiple of x^steady. With periodic factors, the largest may have zeros. */
  readonly steady: Fraction;
  /** The coefficients of x^most, where the roots are exact. */
  readonly direction?: readonly Exact[];
}

const highest = (powers: readonly Fraction[]) => powers.reduce((a, b) => (b.gt(a) ? b : a));

/** Points at which a periodic coefficient is tried, to prove that it is not 0 throughout. */
const PHASES = [Ball.from(37n, -4), Ball.from(1021n, -8)];

function* exactHeights({ reduction, coefficients }: Setting): Work<Height[]> {
  const { algebra, powers, factors } = reduction;
  const isSeen = (c: Exact) => PHASES.some((x) => coefficients.at(x).value(coefficients.lift(c)).isCertainlyNonzero());
  for (let through = new Fraction(0); ; ) {
    const leads = (yield* exactSolutions(reduction, through)).map(({ vector: column }) =>
      column.flatMap(([term], j) =>
        term ? [{ j, power: powers[j].sub(term.order), coefficient: term.coefficient }] : [],
      ),
    );
    const tops = leads.map((own) => highest(own.map(({ power }) => power)));
    const needed = highest(tops.map((top) => highest(powers).sub(top)));
    if (needed.gt(through)) {
      through = needed.lt(through.mul(2).add(1)) ? needed : through.mul(2).add(1);
      continue;
    }
    return leads.map((own, k) => {
      const top = own.filter(({ power }) => power.equals(tops[k]));
      if (!top.some(({ coefficient }) => isSeen(coefficient)))
        algebra.hypotheses.require(top[0].coefficient, "nonzero");
      const steady = own.filter(({ coefficient }) => algebra.hypotheses.holds(coefficient, "nonzero"));
      return {
        most: tops[k],
        least: tops[k],
        steady: highest(steady.map(({ power }) => power)),
        direction: factors.map((factor, j) =>
          algebra.mul(factor, top.find((lead) => lead.j === j)?.coefficient ?? algebra.ring.zero),
        ),
      };
    });
  }
}

/** From Ω alone. A component that no chain of entries of A leads to is 0. */
function boundedHeights({ reduction: { A, powers }, basis }: Setting): Height[] {
  return powers.map((_, k) => {
    const rows = (test: (entry: Ball) => boolean) => powers.flatMap((_, j) => (test(basis.vectors[j][k]) ? [j] : []));
    const reached = new Set(rows((entry) => !entry.isZero()));
    for (const l of reached) for (const [j, row] of A.entries()) if (!tree.isZero(row[l])) reached.add(j);
    const least = highest(rows((entry) => entry.isCertainlyNonzero()).map((j) => powers[j]));
    return { most: highest([...reached].map((j) => powers[j])), least, steady: least };
  });
}

const KNOWN = new WeakMap<Reduction, Height[]>();

/** One for each d_k. An equation's solution is y alone, which has the size of exp(∫Λ_k). */
export function* heightsOf(setting: Setting): Work<Height[]> {
  const { reduction } = setting;
  const zero = new Fraction(0);
  if (reduction.problem.form.kind === "equation")
    return reduction.powers.map(() => ({ most: zero, least: zero, steady: zero }));
  if (!reduction.roots) return boundedHeights(setting);
  const heights = KNOWN.get(reduction) ?? (yield* exactHeights(setting));
  KNOWN.set(reduction, heights);
  return heights;
}

/** For each solution, how many are smaller once their heights are counted. */
export function* countsByHeight(form: NormalForm, heights: readonly Height[], trends: Trends): Work<number[]> {
  function* isSmaller(j: number, k: number): Work<boolean> {
    if (isExponential(trends(j, k))) return trends(j, k).sign < 0;
    const verdicts: boolean[] = [];
    for (const reciprocal of [heights[j].most.sub(heights[k].least), heights[j].least.sub(heights[k].most)]) {
      const shifted = reciprocal.n === 0n ? trends(j, k) : yield* trendOf(form, form.rates(j, k, reciprocal));
      verdicts.push(shifted.sign < 0);
    }
    if (verdicts[0] === verdicts[1]) return verdicts[0];
    throw new UnprovenError(
      "dichotomy",
      "two solutions differ in size by a power only, and since the characteristic roots have no exact form, it is not known which is smaller",
    );
  }
  const counts = heights.map(() => 0);
  for (const k of heights.keys()) for (const j of heights.keys()) if (j !== k && (yield* isSmaller(j, k))) counts[k]++;
  return counts;
}
