/**
 * Algorithm 4.1, in the free algebra. Step m solves (I + P_m) R_(m+1) = U order by order, where U is the bracket of (2.9).
 * Each new V is the part of U of its order minus P_m times an earlier new V, so no word is longer than two letters.
 */
import { type ExponentSet, type Generator, generator, Polynomial } from "@asy/ncalg";
import { Fraction } from "fraction.js";
import { limitedSet, Ticks } from "../arithmetic/orders.js";
import { remembered } from "../arithmetic/remembered.js";
import { LIMITS } from "../limits.js";
import { tick } from "../task.js";

/** A named term and its value in earlier ones. */
export interface Definition {
  /** The term that is defined. */
  readonly name: Generator;
  /** What it equals. */
  readonly value: Polynomial;
}

/** The symbols of one transformation Z_m = (I + P_m) Z_(m+1). */
export interface Transformation {
  /** The dominant term of R_m. */
  readonly S: Generator;
  /** Its diagonal, which goes over to D. */
  readonly G: Generator;
  /** V_1m = S_m − G_m. */
  readonly V: Generator;
  readonly P: Generator;
  /** (I + P_m)⁻¹. */
  readonly A: Generator;
  /** The parts of ρ⁻¹ P_m′, one for each shift. */
  readonly W: readonly Generator[];
  /** The T_jm of (2.10), one for each order of Δ_m. */
  readonly T: readonly Definition[];
}

/** The step from R_m to R_(m+1). */
export interface Stage {
  readonly m: number;
  /** Absent where R_m has no term of order σ_m. */
  readonly transformation: Transformation | undefined;
  /** S_(m+1) and the V_j,m+1 that are not zero. */
  readonly terms: readonly Definition[];
  /** E_(m+1), unless it is zero. */
  readonly error: Definition | undefined;
}

export interface Scheme {
  /** The members of σ below K. */
  readonly sigma: readonly Fraction[];
  /** σ_M, the first at or above K, or the order of E_1 if that is less. */
  readonly errorOrder: Fraction;
  /** The names of the terms of R, in the order of θ. */
  readonly given: readonly Generator[];
  /** E_1. */
  readonly rest: Generator | undefined;
  readonly stages: readonly Stage[];
}

export interface SchemeOptions {
  /** The orders of R's terms, all below `carry`. */
  readonly theta: readonly Fraction[];
  readonly shifts: readonly Fraction[];
  /** K. */
  readonly order: Fraction;
  /** Terms of order K or more keep a name up to this order, in place of going into E at once. */
  readonly carry?: Fraction;
  /** The order of E_1, if there is one. */
  readonly rest?: Fraction | undefined;
}

function named(letter: string, indices: number[], order: Fraction): Generator {
  const name = indices.length > 1 ? `${letter}_{${indices}}` : `${letter}_${indices}`;
  return { ...generator(name, order, `${letter}_{${indices}}`), kind: letter, indices };
}

const termName = (m: number, index: number, order: Fraction) =>
  index === m - 1 ? named("S", [m], order) : named("V", [index - m + 2, m], order);

function transformation(
  m: number,
  S: Generator,
  diagonals: Map<number, Generator>,
  shifts: readonly Fraction[],
  sigma: ExponentSet,
): Transformation {
  const [G, P] = ["G", "P"].map((letter) => named(letter, [m], S.order));
  diagonals.set(m, G);
  const W = shifts.map((shift) => named("W", [sigma.indexOf(S.order.add(shift)) + 1 - m, m], S.order.add(shift)));
  const T = [...diagonals].map(([j, part]) => ({
    name: named("T", [j, m], part.order.add(S.order)),
    value: Polynomial.of(part).commutator(Polynomial.of(P)),
  }));
  return { S, G, V: named("V", [1, m], S.order), P, A: named("A", [m], new Fraction(0)), W, T };
}

export function scheme({ theta, shifts, order, carry = order, rest: restOrder }: SchemeOptions): Scheme {
  const below = limitedSet([...theta, ...shifts], order, LIMITS.sigma);
  const furthest = shifts.reduce((a, b) => (b.gt(a) ? b : a));
  const sigma = limitedSet([...theta, ...shifts], carry.add(furthest), 250 * LIMITS.sigma);
  const ticks = new Ticks(sigma.orders);
  const carried = sigma.orders.filter((s) => s.lt(carry));
  const indexAt = new Map(carried.map((s, index) => [ticks.of(s), index]));
  const errorOrder = restOrder?.lt(below.next) ? restOrder : below.next;
  const [plus, minus] = [new Fraction(1), new Fraction(-1)];

  const given = theta.map((s) => termName(1, sigma.indexOf(s), s));
  const rest = restOrder && named("E", [1], restOrder);
  const diagonals = new Map<number, Generator>();
  let [current, error] = [given, rest];
  const stages = below.orders.map((s, index): Stage => {
    const m = index + 1;
    const S = current.find((term) => term.order.equals(s));
    const step = S && transformation(m, S, diagonals, shifts, sigma);

    // The terms of U by the index of their order. Those beyond `carry` are filed under −1.
    const parts = new Map<number, { coefficient: Fraction; word: Generator[] }[]>();
    const add = (coefficient: Fraction, ...word: Generator[]) => {
      tick();
      const at = indexAt.get(word.reduce((sum, letter) => sum + ticks.of(letter.order), 0)) ?? -1;
      remembered(parts, at, () => []).push({ coefficient, word });
    };
    const others = current.filter((term) => term !== S);
    if (step) {
      for (const V of [step.V, ...others]) add(plus, V, step.P);
      for (const { name } of step.T) add(plus, name);
    }
    for (const V of others) add(plus, V);
    for (const W of step?.W ?? []) add(minus, W);

    const terms: Definition[] = [];
    for (let at = m; at < carried.length; at++) {
      const part = parts.get(at);
      if (!part) continue;
      const name = termName(m + 1, at, carried[at]);
      terms.push({ name, value: Polynomial.fromTerms(part) });
      if (step) add(minus, step.P, name);
    }
    const kept = error
      ? [[error], ...(step ? [[error, step.P]] : [])].map((word) => ({ coefficient: plus, word }))
      : [];
    const bracket = [...kept, ...(parts.get(-1) ?? [])];
    const value = Polynomial.fromTerms(
      bracket.map(({ coefficient, word }) => ({ coefficient, word: step ? [step.A, ...word] : word })),
    );
    current = terms.map(({ name }) => name);
    error = value.isZero() ? undefined : named("E", [m + 1], errorOrder);
    return { m, transformation: step, terms, error: error && { name: error, value } };
  });
  return { sigma: below.orders, errorOrder, given, rest, stages };
}
