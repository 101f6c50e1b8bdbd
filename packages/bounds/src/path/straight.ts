/** Transfer matrices from one ordinary point to others. No asymptotics are needed, so any analytic coefficient will do. */
import { type Expression, type Problem, printExpression } from "@asy/transform";
import { type Matrix, mapMatrix } from "@asy/transform/engine/arithmetic";
import { type Ball, LOW } from "@asy/transform/engine/ball";
import { systemMatrix } from "@asy/transform/engine/expansion";
import { elementary, tree } from "@asy/transform/engine/expression";
import type { Work } from "@asy/transform/engine/task";
import { identity } from "../ball/matrix.js";
import { type Point, pointOf } from "../options/values.js";
import { type Equations, equationsOf } from "./equations.js";
import { bySide } from "./line.js";
import { stepBits } from "./step.js";
import { transfers } from "./walk.js";

/** Y′ = A Y in x, with whatever exponents and logarithms the coefficients hold. */
export function plainEquations({ form, parameters, variable }: Problem): Equations {
  const A = mapMatrix(systemMatrix(form), (entry) => elementary(tree.substitute(entry, parameters)));
  return equationsOf(A, variable);
}

/** For each point, the matrix that takes values at `from` to values there: through the corners, and then straight on. */
export function* straightTransfers(
  equations: Equations,
  from: Expression,
  via: readonly Expression[],
  points: readonly Expression[],
  precision: number,
): Work<Matrix<Ball>[]> {
  const bits = stepBits(equations, precision) + 2 * LOW;
  const [start, ...corners] = [from, ...via].map((point) => pointOf(point, bits));
  const last = corners.at(-1) ?? start;
  const stops = points.map((point, index) => ({ ...pointOf(point, bits), index }));
  const isStart = ({ expression }: Point) =>
    via.length === 0 && printExpression(expression) === printExpression(start.expression);
  const isInLine = ({ ball }: Point) => ball.isReal && last.ball.isReal;
  const moving = stops.filter((stop) => !isStart(stop));
  const lines = [
    ...bySide(last.ball, moving.filter(isInLine), bits),
    ...moving.filter((stop) => !isInLine(stop)).map((stop) => [stop]),
  ];
  const matrices: Matrix<Ball>[] = points.map(() => identity(equations.rows.length));
  for (const line of lines) {
    const found = yield* transfers(equations, start.ball, corners, line, precision);
    for (const [j, { index }] of line.entries()) matrices[index] = found[j];
  }
  return matrices;
}
