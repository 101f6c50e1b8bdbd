/** The cells that cover a whole period, and all values that the generic functions may take. */

import type { Algebra } from "../algebra/algebra.js";
import type { Atom } from "../algebra/monomial.js";
import { isSymbolic } from "../algebra/to-expression.js";
import type { Ball } from "../ball/ball.js";
import { evaluate } from "../ball/evaluate.js";
import { LOW, span } from "../ball/real.js";
import { InputError } from "../errors.js";
import * as X from "../expression/tree.js";
import { expressionsOf, type Problem } from "../text/problem.js";
import { Cell, genericKey } from "./cell.js";
import type { Lifting } from "./lifting.js";

function rangesOf(problem: Problem): Map<string, Ball> {
  const ranges = [...problem.functions].flatMap(([name, f]) =>
    [...f.ranges].map(([order, ends]) => {
      const [low, high] = ends.map((end) => evaluate(end, LOW));
      if (!low.isReal || !high.isReal || high.isCertainlyBelow(low)) {
        throw new InputError(
          "json",
          `the range of ${genericKey(name, order)} must be two real numbers, the smaller first`,
        );
      }
      return [genericKey(name, order), span(low, high, LOW)] as const;
    }),
  );
  return new Map(ranges);
}

/** With `generic` unset, the cells are for values that hold no generic function. */
export function cover(algebra: Algebra, problem: Problem, lifted: Lifting, generic = true): Cell[] {
  const ranges = generic ? rangesOf(problem) : new Map<string, Ball>();
  const trigonometric = expressionsOf(problem.form).some((e) => X.nodes(e).some((node) => node.kind === "call"));
  const cuts = [...(trigonometric || ranges.size === 0 ? ["u"] : []), ...ranges.keys()];
  const bases = periodicBases(algebra);
  return [1, -1].map((sign) => new Cell(lifted, { sign, centre: 0n, level: 0, ranges, cuts, bases }));
}

export const periodicBases = (algebra: Algebra): Atom[] =>
  algebra.atoms.filter((atom) => atom.kind === "base" && atom.derivative && !isSymbolic(algebra, atom.value));
