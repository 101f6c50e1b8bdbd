/** Reads the points, values of λ and other numbers that callers give. */
import { type End, type Expression, InputError, LIMITS, printExpression, type Value } from "@asy/transform";
import { vector } from "@asy/transform/engine/arithmetic";
import { Ball, closeValue, evaluate, log2 } from "@asy/transform/engine/ball";
import { identityProver } from "@asy/transform/engine/expansion";
import { elementary, pastLimit, readConstant, tree } from "@asy/transform/engine/expression";
import { asData } from "@asy/transform/engine/task";
import { Fraction } from "fraction.js";

/** `steps` equally spaced values, the first being `from` and the last `to`. */
export interface Range {
  /** The first value. */
  readonly from: Value;
  /** The last value. */
  readonly to: Value;
  /** How many values there are. */
  readonly steps: number;
}

/** One value, a list of them, or a range. */
export type Values = Value | readonly Value[] | Range;

export function readCount(value: number, what: string, limit: number): number {
  if (!Number.isInteger(value) || value < 1)
    throw new InputError("option", `${what} must be a whole number, 1 or more`);
  if (value > limit) throw pastLimit(what, limit);
  return value;
}

/** a + (k/last) (b − a), with the real and the imaginary parts collected where they are rational. */
function between(a: Expression, b: Expression, k: number, last: number): Expression {
  const parts = [[a, last - k] as const, [b, k] as const].flatMap(([end, weight]) =>
    (end.kind === "sum" ? end.terms : [end]).map((term) =>
      tree.product([{ kind: "number", value: new Fraction(weight, last), decimal: true }, term]),
    ),
  );
  const groups = new Map<string, [Expression, Expression[]]>();
  for (const part of parts) {
    const factors = part.kind === "product" ? part.factors : [part];
    const [scale, rest] =
      factors[0].kind === "number" ? [factors[0], tree.product(factors.slice(1))] : [tree.ONE, part];
    const key = printExpression(rest);
    groups.set(key, [rest, [...(groups.get(key)?.[1] ?? []), scale]]);
  }
  return tree.sum([...groups.values()].map(([rest, scales]) => tree.product([tree.sum(scales), rest])));
}

export function readValues(values: Values, what: string): Expression[] {
  if (typeof values !== "object") return [readConstant(values)];
  if (!("steps" in values)) {
    readCount(values.length, `the number of ${what}`, LIMITS.points);
    return values.map(readConstant);
  }
  const [from, to] = [readConstant(values.from), readConstant(values.to)];
  const steps = readCount(values.steps, `the number of ${what}`, LIMITS.points);
  return vector(steps, (k) => (steps === 1 ? from : between(from, to, k, steps - 1)));
}

/** A ball, and the exact number that it holds, if that is known. */
export interface Position {
  readonly ball: Ball;
  readonly expression?: Expression;
}

/** A point, exactly and as a ball. */
export interface Point extends Position {
  readonly expression: Expression;
}

const LARGEST_POINT = Ball.from(10n ** 300n);
/** Enough to tell a point from the limit, unless it differs only after 300 digits. */
const LIMIT_BITS = 1100;

function checkSize(expression: Expression): void {
  const size = evaluate(expression, LIMIT_BITS);
  const isTiny = size.isCertainlyNonzero() && size.absUpper().mul(LARGEST_POINT, LIMIT_BITS).isCertainlyBelow(Ball.ONE);
  if (isTiny || LARGEST_POINT.isCertainlyBelow(size.absLower()))
    throw new InputError("limit", "a point is past the limit of 1e300, or nearer to 0 than 1e-300");
}

/** Below this binary exponent, a point is surely within the limits. */
const SAFE_EXPONENT = 990;

/** The ball is good to `bits` places after the point, in the point's own scale if that is below 1. */
export function pointOf(given: Expression, bits: number): Point {
  const expression = elementary(given);
  const rough = closeValue(expression, LIMIT_BITS) ?? evaluate(expression, 64);
  if (!rough.isZero() && Math.abs(log2(rough)) > SAFE_EXPONENT) checkSize(expression);
  const ball = evaluate(expression, bits + Math.ceil(Math.max(0, log2(rough))));
  const isReal = !ball.isReal && !ball.imagPart().isCertainlyNonzero() && identityProver().isReal(expression);
  return { expression, ball: isReal ? ball.realPart() : ball };
}

export function realPointOf(given: Expression, bits: number, what: string): Point {
  const point = pointOf(given, bits);
  if (point.ball.isReal) return point;
  throw new InputError("option", `${what} must be real, and ${printExpression(given)} is not known to be`);
}

/** X is cut to so many bits. */
const START_BITS = 60;

/**
 * A value u of an end's own variable, and an exact X in its large variable that is no nearer to the end. At −∞ the sign
 * does not matter, so that x may be given as well as −x.
 */
export function readStart(value: Value, { point, side, local }: End): { u: Expression; X: Ball } {
  const given = readConstant(value);
  const isMirrored =
    !point && side < 0 && local.kind !== "call" && realPointOf(given, 128, "X").ball.isCertainlyNegative();
  const u = isMirrored ? tree.negate(given) : given;
  const { ball } = realPointOf(u, 128, "X");
  if (!ball.isCertainlyPositive()) throw new InputError("option", `X must be positive, and ${value} is not`);
  return { u, X: (point ? ball.inverse(128) : ball).lower().rounded(START_BITS).lower() };
}

/** Ranks, from 1, as increasing places from 0. */
export function readPlaces(ranks: readonly number[] | undefined, count: number): number[] {
  if (ranks === undefined) return vector(count, (place) => place);
  if (ranks.length === 0 || !ranks.every((rank) => Number.isInteger(rank) && rank >= 1 && rank <= count))
    throw new InputError("option", `the solutions are numbered from 1 to ${count}, and only those can be chosen`);
  return [...new Set(ranks)].map((rank) => rank - 1).sort((a, b) => a - b);
}

/** The exact numbers that a value, a list or a range stands for. */
export const listValues = (values: Values): Expression[] => asData(readValues(values, "values"));
