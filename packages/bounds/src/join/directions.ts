/** The singular directions of an end: the rays on which one exponential part falls fastest against another. */

import { OutsideMethodError, UnprovenError } from "@asy/transform";
import { matrix, vector } from "@asy/transform/engine/arithmetic";
import { Ball, evaluate, fromFraction, integer, log, log2, pi, shiftNearest } from "@asy/transform/engine/ball";
import { identityProver } from "@asy/transform/engine/expansion";
import { tree } from "@asy/transform/engine/expression";
import { Fraction } from "fraction.js";
import { GAP_BITS, type Gap, type Method } from "../method/method.js";

export interface Direction {
  /** κ · arg t, in units of π. */
  readonly turn: Ball;
  /** Whether solution j is the one that falls against k. Both are indices of the normal form. */
  hides(j: number, k: number): boolean;
}

const undecided = (what: string) => new UnprovenError("directions", `${what}, and no exact reason for that was found`);

/** Whether c₁ / c₂ is positive. */
function isAligned(a: Gap, b: Gap): boolean {
  const ratio = a.coefficient.div(b.coefficient, GAP_BITS);
  if (ratio.imagPart().isCertainlyNonzero() || ratio.realPart().isCertainlyNegative()) return false;
  if ((a.isReal && b.isReal) || (a.exact && b.exact && identityProver().isReal(tree.quotient(a.exact, b.exact))))
    return true;
  throw undecided("two singular directions seem to be the same");
}

/** −arg(−c) in units of π, on any sheet. */
function turnOf({ coefficient, isReal }: Gap, bits: number): Ball {
  const isNegative = coefficient.realPart().midpoint().isCertainlyNegative();
  const half = isNegative ? Ball.ZERO : Ball.ONE;
  return isReal
    ? half
    : half.sub(
        log(isNegative ? coefficient.neg() : coefficient, bits)
          .imagPart()
          .div(pi(bits), bits),
        bits,
      );
}

/** Whether |arg t| is π exactly, given that its ball holds that. */
function isOpposite({ degree, exact, isReal }: Gap, sign: number): boolean {
  if (degree.d === 1n && isReal) return true;
  const turned =
    exact && tree.product([exact, tree.call("exp", tree.product([tree.number(degree.mul(sign)), tree.PI, tree.I]))]);
  if (turned && identityProver().isReal(turned)) return true;
  throw undecided("a singular direction seems to be π");
}

/** The gaps by their direction, each with the pairs that have it. */
function classesOf(method: Method, size: number): { gap: Gap; pairs: Set<string> }[] {
  const classes: { gap: Gap; pairs: Set<string> }[] = [];
  for (const [j, k] of matrix(size, (row, column) => [row, column]).flat()) {
    const gap = j === k ? undefined : method.gap(j, k);
    if (!gap) continue;
    if (classes.length && !gap.degree.equals(classes[0].gap.degree))
      throw new OutsideMethodError(
        "several-levels",
        "the exponential parts differ in more than one degree, so the solutions have no Borel sums of one level",
      );
    const own = classes.find((other) => isAligned(other.gap, gap));
    if (own) own.pairs.add(`${j} ${k}`);
    else classes.push({ gap, pairs: new Set([`${j} ${k}`]) });
  }
  return classes;
}

export interface Directions {
  /** One gap for each class. */
  readonly gaps: readonly Gap[];
  /** Those with arg u in (−π, π], in increasing arg u. */
  readonly listed: readonly Direction[];
  /** A rational turn between a direction and the next one on that side. Opposite directions get values that differ by a whole number. */
  beside(direction: Direction, side: number): Fraction;
}

/** `orientation` is arg u over arg t. Absent if no two solutions differ by an exponential. */
export function directionsOf(method: Method, size: number, orientation: number, bits: number): Directions | undefined {
  const classes = classesOf(method, size);
  if (classes.length === 0) return undefined;
  const { degree } = classes[0].gap;
  const sheets = degree.ceil().valueOf() + 2;
  const all = classes
    .flatMap(({ gap, pairs }) => {
      const sharp = gap.exact ? { ...gap, coefficient: evaluate(gap.exact, bits + GAP_BITS) } : gap;
      const turn = turnOf(sharp, bits + GAP_BITS);
      return vector(2 * sheets + 1, (m) => ({
        gap,
        turn: turn.add(integer(2 * (m - sheets)), bits + GAP_BITS),
        hides: (j: number, k: number) => pairs.has(`${j} ${k}`),
      }));
    })
    .sort((a, b) => Number(b.turn.isCertainlyBelow(a.turn)) - Number(a.turn.isCertainlyBelow(b.turn)));
  const turns = all.map(({ turn }) => turn);
  const edge = fromFraction(degree, GAP_BITS);
  const listed = all.filter(({ turn, gap }) => {
    if (turn.absUpper().isCertainlyBelow(edge)) return true;
    const sign = turn.isCertainlyPositive() ? 1 : -1;
    return !edge.isCertainlyBelow(turn.absLower()) && isOpposite(gap, sign) && sign === orientation;
  });
  return {
    gaps: classes.map(({ gap }) => gap),
    listed: orientation > 0 ? listed : listed.toReversed(),
    beside(direction, side) {
      const at = turns.indexOf(direction.turn);
      const [low, high] = [at, at + side].sort((a, b) => a - b).map((j) => turns[j]);
      const middle = low.add(high, GAP_BITS).shifted(-1);
      const unit = Math.floor(log2(high.sub(low, GAP_BITS)) + 0.01) - 5;
      const turn = new Fraction(shiftNearest(middle.re, middle.exp - unit), 1n << BigInt(-unit));
      const ball = fromFraction(turn, GAP_BITS);
      if (low.isCertainlyBelow(ball) && ball.isCertainlyBelow(high)) return turn;
      throw undecided("two singular directions seem to be the same");
    },
  };
}
