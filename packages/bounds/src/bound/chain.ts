/**
 * Algorithm 4.3: the error term E_M of Algorithm 4.1, evaluated in norms by the triangle and Cauchy inequalities.
 * With `carry` above K it is the sharp bound: the terms of E_M below `carry` are summed as matrices before their norms
 * are taken. docs/proofs/error-term.md, "The error term".
 */
import { evaluate, type Generator, type Ring } from "@asy/ncalg";
import type { Progress } from "@asy/transform";
import { type Matrix, remembered } from "@asy/transform/engine/arithmetic";
import { attempt, Ball, fromFraction, integer, LOW, plus, times } from "@asy/transform/engine/ball";
import {
  diagonalise,
  exactSystem,
  justAbove,
  type Scheme,
  type System,
  schemeFor,
  sigmaOf,
  type Term,
} from "@asy/transform/engine/expansion";
import type { Work } from "@asy/transform/engine/task";
import type { Fraction } from "fraction.js";
import type { Norm } from "../ball/matrix.js";
import type { Coefficient } from "../coefficients/coefficients.js";
import type { Setting } from "../coefficients/setting.js";
import { workingSystem } from "../coefficients/working.js";
import { productAt } from "./factor.js";
import { geometric, type Start } from "./remainders.js";
import { restBound } from "./rest.js";
import type { Transformed } from "./transformed.js";

/** A matrix c I + B with |c| ≤ `identity` and ‖B‖ ≤ `other`. Keeping I apart spares it the factor n of Cauchy's inequality. */
interface Size {
  readonly identity: Ball;
  readonly other: Ball;
}

/** `cauchy` is the c in ‖AB‖ ≤ c ‖A‖ ‖B‖. */
function sizeRing(cauchy: Ball): Ring<Size> {
  return {
    zero: { identity: Ball.ZERO, other: Ball.ZERO },
    one: { identity: Ball.ONE, other: Ball.ZERO },
    add: (a, b) => ({ identity: plus(a.identity, b.identity), other: plus(a.other, b.other) }),
    mul: (a, b) => ({
      identity: times(a.identity, b.identity),
      other: plus(times(a.identity, b.other), times(a.other, plus(b.identity, times(cauchy, b.other)))),
    }),
    scale(a, factor) {
      const size = fromFraction(factor.abs(), LOW);
      return { identity: times(a.identity, size), other: times(a.other, size) };
    },
  };
}

/** The terms that no transformation removed: those of R_M below `carry`. */
const survivors = ({ stages, given }: Scheme): readonly Generator[] =>
  stages.at(-1)?.terms.map(({ name }) => name) ?? given;

/** ‖A_m − I‖, by (4.4a). */
const inverseExcess = (m: number, P: Ball, cauchy: Ball) =>
  times(P, geometric(times(cauchy, P), `I + P_${m} is not proven invertible there, as (4.4a) needs`));

/**
 * A size at X of E_M and the `others` together, for all matrices whose coefficients have at most the norms `sups`,
 * and any E_1 of the size `rest`.
 */
export function errorBound(
  scheme: Scheme,
  sups: ReadonlyMap<Generator, Ball>,
  cauchy: Ball,
  rest: Ball,
  start: Start,
  others: readonly Generator[] = survivors(scheme),
): Ball {
  const ring = sizeRing(cauchy);
  const sizes = new Map<Generator, Size>();
  const plain = (other: Ball): Size => ({ identity: Ball.ZERO, other });
  const size = (name: Generator): Size =>
    remembered(sizes, name, () => {
      const sup = sups.get(name);
      if (!sup) throw new Error(`${name.name} has no norm`);
      return plain(times(sup, start.power(name.order)));
    });
  if (scheme.rest) sizes.set(scheme.rest, plain(rest));
  let error = rest;
  for (const { m, transformation: step, error: definition } of scheme.stages) {
    if (step) {
      const P = size(step.P).other;
      sizes.set(step.A, { identity: Ball.ONE, other: inverseExcess(m, P, cauchy) });
      for (const { name, value } of step.T) sizes.set(name, evaluate(value, ring, size));
    }
    if (!definition) continue;
    error = evaluate(definition.value, ring, size).other;
    sizes.set(definition.name, plain(error));
  }
  return plus(error, ...others.map((name) => size(name).other)).upper();
}

const diagonalOf = <T>(a: Matrix<T>) => a.map((row, k) => row[k]);

function* diagonalTerms<T>(system: System<T>, scheme: Scheme): Work<Term<T[]>[]> {
  const terms: Term<T[]>[] = [];
  for (const step of diagonalise(system, scheme)) {
    if ("fraction" in step) {
      yield step;
      continue;
    }
    const { stage, value } = step;
    const G = stage.transformation?.G;
    if (G) terms.push({ order: G.order, coefficient: diagonalOf(value(G)) });
  }
  return terms;
}

export interface ChainOptions {
  readonly order: Fraction;
  readonly carry?: Fraction;
  readonly norm: Norm;
  /** How far above the truth a range may be. */
  readonly slack: number;
  /** X, if it is known already, so that one that is too small is refused before most of the work. */
  readonly start?: Start;
}

/** With a carry, what goes into E is a small correction, and its ranges can be this much looser. */
const LOOSE = 8;
/** How far above the truth the sum of the carried terms may be bounded. */
const TIGHT = 1.04;

export function* chain(
  setting: Setting,
  { order, carry = order, norm, slack, start }: ChainOptions,
): Work<Transformed> {
  const { coefficients, reduction } = setting;
  const n = reduction.leading.length;
  sigmaOf(reduction, order);
  const { system, rest, lift, view } = workingSystem(setting, carry);
  const scheme = schemeFor(system, rest, order, carry);
  const cauchy = norm === "entry" ? integer(n) : Ball.ONE;
  const sups = new Map<Generator, Ball>();
  const known = new WeakMap<Matrix<Coefficient>, Ball>();
  const factors: Term<Matrix<Coefficient>>[] = [];
  const diagonal: Term<Coefficient[]>[] = [];
  const kept: Term<Matrix<Coefficient>>[] = [];
  const last = new Set(survivors(scheme));
  const measure = (name: Generator, value: Matrix<Coefficient>, looseness: number) => {
    if (last.has(name)) kept.push({ order: name.order, coefficient: view(value) });
    const sup = (factor: number) => coefficients.sup(view(value), norm, slack * factor);
    sups.set(
      name,
      last.has(name) ? sup(1) : remembered(known, value, () => sup(carry.gt(order) ? LOOSE * looseness : looseness)),
    );
  };
  for (const [j, name] of scheme.given.entries()) if (last.has(name)) measure(name, system.terms[j].coefficient, 1);

  let progress: Progress = { stage: "transforming", fraction: 0 };
  for (const next of diagonalise(system, scheme)) {
    if ("fraction" in next) {
      progress = next;
      yield progress;
      continue;
    }
    const { stage, value } = next;
    const { m, transformation: step } = stage;
    const own = step ? [step.P, step.G] : [];
    const derived = [
      step?.A,
      scheme.rest,
      scheme.stages[m - 2]?.error?.name,
      ...(step?.T.map(({ name }) => name) ?? []),
    ];
    const words = stage.error?.value.terms.flatMap((term) => term.word) ?? [];
    for (const name of [...own, ...words, ...stage.terms.map((term) => term.name).filter((name) => last.has(name))]) {
      yield progress;
      if (derived.includes(name) || sups.has(name)) continue;
      // The terms grow like factorials, so a product V P_m of two late ones is far below the W and T of the last stage.
      const minor = !own.includes(name) && !step?.W.includes(name);
      measure(name, value(name), minor ? 2 ** Math.max(0, m - 3) : 1);
    }
    if (!step) continue;
    if (start) inverseExcess(m, times(sups.get(step.P) ?? Ball.ZERO, start.power(step.P.order)), cauchy);
    factors.push({ order: step.P.order, coefficient: view(value(step.P)) });
    diagonal.push({ order: step.G.order, coefficient: diagonalOf(value(step.G)).map(lift) });
  }

  const restAt = restBound(setting, rest, norm);
  return {
    order,
    terms: scheme.sigma.length,
    diagonal,
    errorOrder: scheme.errorOrder,
    *exactDiagonal() {
      const cut = justAbove(reduction.gamma.add(1));
      const exact = exactSystem(reduction, cut);
      return yield* diagonalTerms(exact.system, schemeFor(exact.system, exact.rest, cut));
    },
    factorAt: (x, angle) => productAt(coefficients, n, factors, x, angle),
    error: (from) => errorBound(scheme, sups, cauchy, restAt(from), from),
    largest(from) {
      const sum = kept.length
        ? attempt(() =>
            coefficients.supFrom?.(
              kept.toSorted((a, b) => a.order.compare(b.order)),
              from.X,
              TIGHT,
            ),
          )
        : undefined;
      const whole = errorBound(scheme, sups, cauchy, restAt(from), from);
      const parts = sum && plus(sum, errorBound(scheme, sups, cauchy, restAt(from), from, [])).upper();
      return parts?.isCertainlyBelow(whole) ? parts : whole;
    },
  };
}
