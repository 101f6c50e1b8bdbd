/** A period in u = sin x and w = cos x, and rational points on it. */
import { parseExpression, readProblem } from "../index.js";
import { cover } from "../period/cover.js";
import { lifting } from "../period/lifting.js";
import { bind, bindExpression } from "../reduction/bind.js";
import { ratio } from "./exact.js";

/** The exact values of some texts, and the cells for them. */
export function periodWith(texts, bits = 100, source = "y'' = sin(x) y") {
  const problem = readProblem(source);
  const { expander } = bind(problem, "assumed");
  const { algebra } = expander;
  const values = texts.map((text) => expander.value(bindExpression(problem, parseExpression(text))));
  const lifted = lifting(bits);
  return { algebra, values, lifted, roots: cover(algebra, problem, lifted) };
}

export const withRange = (range) => ({ equation: "y'' = f(x) y", functions: { f: { ranges: { f: range } } } });

/** Points all round the circle u² + w² = 1, with those on the axes. */
export const PHASES = Array.from({ length: 17 }, (_, k) => BigInt(k - 8)).flatMap((m) =>
  [1n, -1n].map((sign) => ({ u: ratio(16n * m, 64n + m * m), w: ratio(sign * (64n - m * m), 64n + m * m) })),
);

export const cellsAt = (cells, depth) =>
  depth === 0
    ? cells
    : cellsAt(
        cells.flatMap((cell) => cell.halves()),
        depth - 1,
      );
