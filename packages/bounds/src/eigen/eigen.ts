/** Proven eigenvalues: by their index, or near a guess. */
import {
  AsyError,
  type Expression,
  InputError,
  type Problem,
  type ProblemOptions,
  type ProblemSource,
  type Value,
} from "@asy/transform";
import { IndeterminateError } from "@asy/transform/engine/ball";
import { collected, readConstant, readProblemWith, tree } from "@asy/transform/engine/expression";
import { asData, OutOfTimeError, Task, untimed, type Work, within } from "@asy/transform/engine/task";
import type { Decimal } from "decimal.js";
import { type Disc, toEnclosure } from "../ball/decimal.js";
import { type Accuracy, type JoinOptions, readDigitsOnly } from "../options/accuracy.js";
import { SOME_LAMBDA } from "../options/constants.js";
import { BITS_PER_DIGIT, shown } from "../options/digits.js";
import { readValues, type Values } from "../options/values.js";
import { eigenfunctionAt } from "./eigenfunction.js";
import { Levels } from "./levels.js";
import { type EndCondition, endConditions, type Pencil, readPencil, withLambda } from "./pencil.js";
import { guessSearch, indicesBelow, levelSearch, readIndices, type Search } from "./searches.js";
import { checkRecessive, sturmForm } from "./sturm.js";

/** Options of `eigen`. Exactly one of `index`, `below` and `guess` must be given. */
export interface EigenOptions extends ProblemOptions, JoinOptions {
  /** The left and the right end of the interval, such as `[0, "inf"]`. */
  readonly on: readonly [Value, Value];
  /** For a real second-order problem: the numbers of zeros inside the interval. */
  readonly index?: number | readonly number[];
  /** For a real second-order problem: every eigenvalue under this number. */
  readonly below?: Value;
  /** For any problem: values near which an eigenvalue is sought. */
  readonly guess?: Values;
  /** The name of the spectral parameter. The default is the one free name, or else `lambda`. */
  readonly spectralParameter?: string;
  /** Points at which each eigenfunction is wanted. */
  readonly at?: Values;
}

/** The values of an eigenfunction. */
export interface Eigenfunction {
  /** The component that is 1 at the first point with values: y itself, unless that may be 0. */
  readonly unitComponent: number;
  /** One entry per requested point. At a singular end, `y` is null. */
  readonly values: readonly { readonly x: Expression; readonly y: readonly Disc[] | null }[];
}

/** The result for one index or one guess. */
export interface Eigenvalue {
  /** The number of zeros of its eigenfunction inside the interval. */
  readonly index?: number;
  /** The guess that it was sought from. */
  readonly guess?: Expression;
  /** For a guess, this disc holds exactly one eigenvalue. It is null if nothing was proven. */
  readonly lambda: Disc | null;
  /** Where the search from a guess settled, if the proof then failed. This is not proven. */
  readonly unproven?: { readonly re: Decimal; readonly im: Decimal };
  /** Present if points were given. */
  readonly eigenfunction?: Eigenfunction;
  /** Why `lambda` is null, or the eigenfunction is missing or short of digits. */
  readonly failure: AsyError | undefined;
}

/** The result of `eigen`. */
export interface EigenResult {
  /** The problem, with the spectral parameter in it. */
  readonly problem: Problem;
  /** The name of the spectral parameter. */
  readonly spectralParameter: string;
  /** The condition at the left and at the right end. */
  readonly ends: readonly EndCondition[];
  /** With `index` or `below`: q/w in −(p y′)′ + q y = λ w y. */
  readonly potential: Expression | undefined;
  /** With `index` or `below`: where the essential spectrum starts, if there is any. */
  readonly threshold: Expression | undefined;
  /** If this is set, it is proven that `values` lists every eigenvalue under it. */
  readonly below: Expression | undefined;
  /** In the order given. */
  readonly values: readonly Eigenvalue[];
}

function* prepared(source: ProblemSource, options: EigenOptions, asked: Accuracy) {
  if ([options.index, options.below, options.guess].filter((given) => given !== undefined).length !== 1)
    throw new InputError("option", "ask for eigenvalues in just one way: by index, below a bound, or near a guess");
  const pencil = readPencil(readProblemWith(source, options, options.on ?? []), options.spectralParameter, options.on);
  const ends = endConditions(pencil, withLambda(pencil, SOME_LAMBDA));
  const head = {
    problem: pencil.problem,
    spectralParameter: pencil.name,
    ends,
    potential: undefined,
    threshold: undefined,
    below: undefined,
  };
  if (options.guess !== undefined)
    return {
      pencil,
      head,
      searches: readValues(options.guess, "guesses").map((guess) => guessSearch(pencil, guess, asked)),
    };
  const below = options.below === undefined ? undefined : readConstant(options.below);
  const given = below ? undefined : readIndices(options.index ?? []);
  const sturm = yield* sturmForm(pencil);
  // Counts use the recessive solution, so the conditions must ask for that even if no level is ever reached.
  yield* checkRecessive(
    sturm,
    withLambda(pencil, tree.product([tree.number(sturm.sign), tree.sum([sturm.threshold ?? tree.ZERO, SOME_LAMBDA])])),
  );
  const levels = new Levels(sturm, asked);
  const signed = (e: Expression) => tree.product([tree.number(sturm.sign), e]);
  const searches = (given ?? (yield* indicesBelow(levels, below ?? tree.ZERO))).map((index) =>
    levelSearch(levels, index),
  );
  return {
    pencil,
    searches,
    head: {
      ...head,
      below,
      potential: signed(collected(tree.quotient(sturm.Q, sturm.W))),
      threshold: sturm.threshold && signed(sturm.threshold),
    },
  };
}

function* found(
  pencil: Pencil,
  search: Search,
  points: readonly Expression[],
  asked: Accuracy & { digits: number },
): Work<Eigenvalue> {
  let lambda: Disc | null = null;
  try {
    const ball = yield* search.enclose(BITS_PER_DIGIT * asked.digits + 3);
    // A disc that is to hold no other eigenvalue cannot be rounded to fewer digits.
    lambda = untimed(() => shown(ball, undefined));
    if (points.length === 0) return { ...search.label, lambda, failure: undefined };
    const { result, shortfall } = yield* eigenfunctionAt(pencil, search.enclose, points, asked);
    const values = untimed(() =>
      points.map((x, j) => ({ x, y: result.values[j]?.map((entry) => shown(entry, asked.digits)) ?? null })),
    );
    return {
      ...search.label,
      lambda,
      eigenfunction: { unitComponent: result.unit, values },
      failure: shortfall ? new IndeterminateError(shortfall) : undefined,
    };
  } catch (error) {
    if (!(error instanceof AsyError) || error instanceof InputError) throw error;
    const near = lambda ? undefined : search.approximation?.();
    const rough = near && untimed(() => toEnclosure(near, asked.digits));
    return { ...search.label, lambda, ...(rough && { unproven: { re: rough.re, im: rough.im } }), failure: error };
  }
}

/**
 * Encloses eigenvalues on an interval. One that fails has its `failure` set, and the others are still computed.
 * @throws `InputError`, or `OutsideMethodError` if the problem as a whole is outside the method.
 */
export async function eigen(source: ProblemSource, options: EigenOptions): Promise<EigenResult> {
  const asked = readDigitsOnly(options);
  const points = options.at === undefined ? [] : readValues(options.at, "points");
  const task = new Task({ ...options, effort: asked.effort });
  const { pencil, head, searches } = await task.perform(prepared(source, options, asked));
  const values: Eigenvalue[] = [];
  for (const [j, search] of searches.entries()) {
    // An effort that is given is for all of them. The default is for each.
    if (options.effort === undefined) task.renew();
    const work = found(pencil, search, points, asked);
    try {
      values.push(
        await task.perform(
          searches.length > 1
            ? within({ stage: "finding the eigenvalues", fraction: j / searches.length }, work)
            : work,
        ),
      );
    } catch (error) {
      if (!(error instanceof OutOfTimeError)) throw error;
      values.push({ ...search.label, lambda: null, failure: error });
    }
  }
  return asData({ ...head, values });
}
