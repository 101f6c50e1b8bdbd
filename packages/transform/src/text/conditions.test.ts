/** Whole problems as people write and paste them: definitions, operators and conditions. */
import { expect, test } from "vitest";
import { InputError, printExpression, readProblem } from "../index.js";
import { expectClose, failureOf, valueAt } from "../testing/values.js";

const raw = String.raw;
const siteText = ({ point, side }) => (point ? printExpression(point) : side < 0 ? "-inf" : "inf");

/** A term is written as coefficient, order of the derivative, and place: 2 y'(0) is "2 d1@0". */
function conditionText({ kind, terms, value, site, form }) {
  if (kind !== "values") return `${form ? `~ ${printExpression(form)}` : kind} @${siteText(site)}`;
  const parts = terms.map((term) => `${printExpression(term.coefficient)} d${term.component}@${siteText(term)}`);
  return `${parts.join(" + ")} = ${printExpression(value)}`;
}

const [AT_0, FLAT] = ["1 d0@0 = 1", "1 d1@0 = 0"];

// The coefficients start with that of the unknown itself, and are compared by their values.
test.each([
  [raw`(\frac{d^2}{dy^2} - a^2)^2 \phi = 0`, "phi(y)", "a^4; 0; -2 a^2; 0; 1"],
  [raw`(U - c)(D^2 - a^2)\phi - U'' \phi = 0; U = 1 - x^2`, "phi(x)", "2 - a^2 (1 - x^2 - c); 0; 1 - x^2 - c"],
  ["(x d/dx)^2 y + (x^2 - a^2) y = 0", "y(x)", "x^2 - a^2; x; x^2"],
  ["(-d^2/dx^2 + x^2) psi(x) = c psi(x)", "psi(x)", "x^2 - c; 0; -1"],
  ["-d^2/dx^2 + x^2", "y(x)", "x^2; 0; -1"],
  ["(d/dx + x)(-d/dx + x) y = 0", "y(x)", "1 + x^2; 0; -1"],
  ["(d/dx (x^2 d/dx) + 1) y = 0", "y(x)", "1; 2 x; x^2"],
  ["(d/dx x d/dx + 1) y = 0", "y(x)", "1; 1; x"],
  ["x*Dx^2 + Dx + x", "y(x)", "x; 1; x"],
  ["(Dx - 1)*(Dx - x)", "y(x)", "x - 1; -x - 1; 1"],
  ["Dx*x*Dx + x", "y(x)", "x; 1; x"],
  ["z^2*Dz^3 - 2", "y(z)", "-2; 0; 0; z^2"],
  ["D2y - x*y = 0", "y(x)", "-x; 0; 1"],
  ["D^2 y + Dy = 0", "y(x)", "0; 1; 1"],
  ["y'' + D y' = 0", "y(x)", "0; D; 1"],
  ["diff(_Y(z), z, z) = z*_Y(z)", "Y(z)", "-z; 0; 1"],
  ["{y''[x] == x y[x], y[1] == 1}", "y(x)", "-x; 0; 1", "1 d0@1 = 1"],
  [
    "DSolve[{y''[x] + Q[x] y[x] == 0, y[0] == 1, y[Infinity] == 0}, y, x]; Q[x_] := -x^2",
    "y(x)",
    "-x^2; 0; 1",
    AT_0,
    "1 d0@inf = 0",
  ],
  [
    "sol = NDSolve[{y''[x] == x y[x], y[0] == 1, Derivative[1][y][0] == 0}, y, {x, 0, 10}]",
    "y(x)",
    "-x; 0; 1",
    AT_0,
    FLAT,
  ],
  ["dsolve({diff(y(x),x,x) = x*y(x), y(0)=1, D(y)(0)=0}, y(x), numeric);", "y(x)", "-x; 0; 1", AT_0, FLAT],
  ["ode := diff(y(x),x$2) = x*y(x); ics := y(0)=1, D(y)(0)=0; dsolve({ode, ics});", "y(x)", "-x; 0; 1", AT_0, FLAT],
  ["dsolve(y(x).diff(x,2) - x*y(x), y(x))", "y(x)", "-x; 0; 1"],
  ["syms y(x)\neqn = diff(y,2) == x.^2.*y; dsolve(eqn, y(0) == 1)", "y(x)", "-x^2; 0; 1", AT_0],
  ["x = var('x'); y = function('y')(x); de = diff(y,x,2) == x*y; desolve(de, y)", "y(x)", "-x; 0; 1"],
  ["V = x^2\n-y'' + V y = c y", "y(x)", "x^2 - c; 0; -1"],
  ["y'' = Q(2x) y + Q^2(x) y' + Q'(x) y; Q(t) = t^2+1", "y(x)", "-4 x^2 - 1 - 2 x; -(x^2 + 1)^2; 1"],
  ["y'' = f(1+x) y + f^2(x) y'; f = 1/x", "y(x)", "-(1 + x)/x; -1/x^2; 1"],
  ["y'' = V y where V = W^2 - W', W = x^3", "y(x)", "3 x^2 - x^6; 0; 1"],
  ["Δ = r^2 - a r; d/dr (Δ dR/dr) = c R", "R(r)", "-c; 2 r - a; r^2 - a r"],
  ["y'' = x y\n+ y'", "y(x)", "-x; -1; 1"],
  [raw`y'' + \mathcal{H} y' = 0`, "y(x)", "0; H; 1"],
  [raw`y'' = {1 \over x^2} y + x^{1 \over 2} y`, "y(x)", "-1/x^2 - sqrt(x); 0; 1"],
  ["y'' = ch x y + sh(x) y'", "y(x)", "-cosh(x); -sinh(x); 1"],
  ["y'' = x y\ny(0) = 1\ny'(0) = 0", "y(x)", "-x; 0; 1", AT_0, FLAT],
  ["y(0) = 1, y'(0)=0, y'' + sin(1) y = 0", "y(x)", "sin(1); 0; 1", AT_0, FLAT],
  ["y'' = y where y(∞) = 0 and y(0) = 1", "y(x)", "-1; 0; 1", "1 d0@inf = 0", AT_0],
  ["y'' = y, y -> 0 as x -> -inf", "y(x)", "-1; 0; 1", "1 d0@-inf = 0"],
  [raw`y'' = y, y(x) \sim e^{-x} as x \to \infty`, "y(x)", "-1; 0; 1", "~ exp(-x) @inf"],
  [
    "x y'' + y' = y, y is bounded at x = 0, y'(1) + 2y(pi/2) = 3",
    "y(x)",
    "-1; 1; x",
    "bounded @0",
    "1 d1@1 + 2 d0@pi/2 = 3",
  ],
  ["y'' = y, y(L) = 0", "y(x)", "-1; 0; 1", "1 d0@L = 0"],
  ["y^(4) = y, y^(3)(0) = 1, y''(0) = 0", "y(x)", "-1; 0; 0; 0; 1", "1 d3@0 = 1", "1 d2@0 = 0"],
  [raw`\ddot{x} + x = 0, x(0) = 1, \dot{x}(0) = 0`, "x(t)", "1; 0; 1", AT_0, FLAT],
  [`{"equation": "y'' = V y", "definitions": {"V": "x^2"}, "conditions": ["y(0) = 1"]}`, "y(x)", "-x^2; 0; 1", AT_0],
])("%s is read", (source, unknown, coefficients, ...expected) => {
  const { form, variable, conditions = [] } = readProblem(source);
  const names = { a: 0.3, c: 1.7, D: 2.3, H: 2.9, [variable]: 1.3 };
  const truths = coefficients.split(";");
  expect([`${form.unknown}(${variable})`, form.coefficients.length]).toEqual([unknown, truths.length]);
  for (const [j, truth] of truths.entries())
    expectClose(valueAt(form.coefficients[j], 1.3, names), valueAt(truth, 1.3, names));
  expect(conditions.map(conditionText)).toEqual(expected);
});

test("options give definitions and conditions too", () => {
  const { form, conditions } = readProblem("y'' = V y", { parameters: { V: "x^2" }, where: ["y(0) = 1"] });
  expect([printExpression(form.coefficients[0]), conditions.map(conditionText)]).toEqual(["-x^2", [AT_0]]);
});

test.each([
  ["(d^2/dx^2 + d/dx x) y = 0", "add brackets"],
  ["dsolve(Eq(y(x).diff(x,2), x*y(x)), y(x), ics={y(0): 1})", "write these conditions after the equation"],
  ["y'' = x y\nsome comment", "start a comment with #"],
  [raw`y'' + \mathcal{H} y' + H y = 0`, "both plain and in script"],
  ["a = b + x; b = a x; y'' = a y", "circular: a → b → a"],
  ["V = 1; V = 2; y'' = V y", "V is defined twice"],
  ["y'' = y, y(0)^2 = 1", "not linear"],
  ["y'' = y, y(x) = 1", "holds at a constant"],
  ["y'' = y, y ~ exp(x)", "say where this holds"],
  ["y'' + y = 0; y'' = x y", "a condition looks like"],
])("%j is refused", async (source, reason) => {
  const error = await failureOf(() => readProblem(source));
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toContain(reason);
});

test("a name that equals an operator on the unknown is a source term, and no definition", async () => {
  expect((await failureOf(() => readProblem("f = y'' + y"))).message).toContain("inhomogeneous");
});
