import fc from "fast-check";
import { describe, expect, test } from "vitest";
import * as X from "../expression/tree.js";
import { AsyError, InputError, parseExpression, printExpression, readProblem, series } from "../index.js";
import { expectClose, failureOf, valueAt } from "../testing/values.js";

function understood(source, parameters) {
  const { form, variable } = readProblem(source, { parameters });
  return `${form.unknown}(${variable}): ${form.coefficients.map((a) => printExpression(a)).join("; ")}`;
}

test.each([
  "y'' = x y",
  "y''-xy",
  "y'' - x*y(x) = 0",
  "y^(2) = x y",
  "d^2y/dx^2 = xy",
  "d2y/dx2 - x y",
  "d/dx(dy/dx) = x y",
  "(d/dx)(y') = x y",
  "y″ − x·y = 0",
  "y’’ – x y",
  'y" = x y',
  "d²y/dx² = x×y",
  "𝑦″ = 𝑥𝑦",
  "y''\u00a0=\u00a0x\u2009y",
  "\\frac{d^2 y}{dx^2} - x y = 0",
  "$\\dfrac{\\mathrm{d}^{2}y}{\\mathrm{d}x^{2}} = x\\,y$",
  "\\[ y^{\\prime\\prime}(x) = x \\cdot y(x). \\]",
  "\\begin{equation}\\label{a} \\frac{d^2}{dx^2} y = x y \\end{equation}",
  "\\frac{{\\mathrm{d}}^{2}y}{{\\mathrm{d}x}^{2}}=xy",
  "\\frac{d^{2}}{d x^{2}} y{\\left(x \\right)} = x y{\\left(x \\right)}",
  "\\partial_x^2 y = x y",
  "y_{xx} = x y",
  "\\left(\\frac{d^2}{dx^2} - x\\right) y(x) = 0",
  "sp.Eq(sp.diff(y(x), x, 2), x*y(x))",
  "y''[x] - x y[x] == 0",
  "D[y[x], {x, 2}] == x*y[x]",
  "D[y[x], x, x] == x y[x]",
  "Derivative[2][y][x] == x y[x]",
  "diff(y(x), x$2) - x*y(x) = 0;",
  "ode := diff(diff(y(x), x), x) = x*y(x):",
  "(D@@2)(y)(x) = x*y(x)",
  "D(D(y))(x) = x*y(x)",
  "'diff(y, x, 2) = x*y$",
  "eq: diff(y(x), x, 2) = x*y(x);",
  "Eq(Derivative(y(x), (x, 2)), x*y(x))",
  "y(x).diff(x, 2) - x*y(x)",
  "eq = Eq(y(x).diff(x, x), x**1*y(x))",
  "# Airy\r\n\r\ny'' =\r\n  x y  % again\r\n",
  "(* Airy *) y'' == x y",
])("%s is Airy's equation", (source) => {
  expect(understood(source)).toBe("y(x): -x; 0; 1");
});

test.each([
  ["y'' = D(1-exp(-x))^2 y", "y(x): -D*(1 - exp(-x))^2; 0; 1"],
  ["y''[x] == (a[0] + a[1] x) y[x]", "y(x): -(a_0 + a_1*x); 0; 1"],
  ["(-d^2/dx^2 + x^2) psi = E psi", "psi(x): x^2 - E; 0; -1"],
  ["u'' + (1 - 2 eta/rho) u", "u(rho): 1 - 2*eta/rho; 0; 1"],
  ["u_{rr} + 2u_r/r + k_x u", "u(r): k_x; 2/r; 1"],
  ["u'' = tu", "u(t): -t; 0; 1"],
  ["\\ddot{x} + \\omega^2 x", "x(t): omega^2; 0; 1"],
  ["ψ″(ξ) + λψ(ξ)", "psi(xi): lambda; 0; 1"],
  ["(x y')' = x y", "y(x): -x; 1; x"],
  ["2xy'' + kx y' = mass y", "y(x): -mass; k*x; 2*x"],
  ["y'' = E y + E^(-x) y", "y(x): -E - exp(-x); 0; 1"],
  ["y'' = x^-2*y + 2/x y'", "y(x): -1/x^2; -2/x; 1"],
  ["y'' = \\sin^2 2x \\, y", "y(x): -sin(2*x)^2; 0; 1"],
  ["y'' = \\sqrt[3]{x} V_0 y", "y(x): -x^(1/3)*V_0; 0; 1"],
  ["y^{iv} = l(l+1) y", "y(x): -l*(l + 1); 0; 0; 0; 1"],
  ["y'' = %pi*%i*I*Pi*y", "y(x): -pi*i*i*pi; 0; 1"],
  ["y'' = Rational(1, 3)*y + S(1)/2*y'", "y(x): -1/3; -1/2; 1"],
])("reads %s", (source, expected) => {
  expect(understood(source)).toBe(expected);
});

test("a name with a value is read whole", () => {
  expect(understood("y'' = kx x y", { kx: 2 })).toBe("y(x): -kx*x; 0; 1");
});

test("decimals are exact", () => {
  expect(parseExpression("0.1234567890123456789012345e-3").value.toFraction()).toBe(
    "246913578024691357802469/2000000000000000000000000000",
  );
});

test.each([
  ["y'' = 1/2x y", "ambiguous", "x"],
  ["y'' = e^-2x y", "ambiguous", "x"],
  ["y'' = Gamma[1/3] x y", "ambiguous", "Gamma"],
  ["y'' = gamma(nu + 1) y", "ambiguous", "gamma"],
  ["D^2 y + y' = x y", "ambiguous", "D"],
  ["y' + \\partial y", "syntax", "\\partial"],
  ["y'' = q(x) y", "ambiguous", "q"],
  ["y'' = y(x+1)", "ambiguous", "("],
  ["y'' = abx y", "ambiguous", "abx"],
  ["y'' = x2 y", "ambiguous", "x2"],
  ["u'' = r t u", "ambiguous", "r"],
  ["y'' = sin x/2 y", "ambiguous", "/"],
  ["y'' = x*(2+sin(x)*y", "syntax", "("],
  ["y'' = x y)", "syntax", ")"],
  ["y'' = x ? y", "syntax", "?"],
  ["y'' = x = y", "syntax", "="],
  ["y'' + p' y", "syntax", "'"],
  ["Airy\ny'' = x y", "syntax", "y"],
  ["y'' = \\foo y", "syntax", "\\foo"],
  ["y'' = 9^9^9 x y", "limit", "9^9^9"],
  ["y'' = (x+1)^1000000 y", "limit", "(x+1)^1000000"],
  ["y'' = 1e99999 y", "limit", "1e99999"],
  ["y^(25) = y", "limit", "y^(25)"],
  [`y'' = ${"(".repeat(200)}y`, "limit", "("],
])("refuses %s as %s", async (source, code, place) => {
  const error = await failureOf(() => readProblem(source));
  expect(error).toBeInstanceOf(InputError);
  expect([error.code, source.slice(error.place.start, error.place.end)]).toEqual([code, place]);
});

describe("properties", () => {
  const leaf = fc.oneof(
    fc.tuple(fc.integer({ min: -9, max: 9 }), fc.integer({ min: 1, max: 4 })).map(([n, d]) => X.number(n || 1, d)),
    fc.constantFrom(X.I, X.PI, X.symbol("x"), X.symbol("a"), X.symbol("nu_1")),
  );
  const { tree } = fc.letrec((tie) => ({
    tree: fc.oneof(
      { maxDepth: 4 },
      leaf,
      fc.array(tie("tree"), { minLength: 2, maxLength: 3 }).map(X.sum),
      fc.array(tie("tree"), { minLength: 2, maxLength: 3 }).map(X.product),
      fc.tuple(tie("tree"), leaf).map(([base, exponent]) => (X.isZero(base) ? base : X.power(base, exponent))),
      fc.tuple(fc.constantFrom("sin", "exp", "cosh"), tie("tree")).map(([name, argument]) => X.call(name, argument)),
    ),
  }));
  const at = (e) => valueAt(e, 1.3, { a: 0.4, nu_1: 0.9 });

  test("printing and then parsing gives the same expression", () => {
    const property = fc.property(tree, (e) => {
      const once = parseExpression(printExpression(e));
      expect(printExpression(once)).toBe(printExpression(e));
      fc.pre(Math.hypot(at(e).re, at(e).im) < 1e6);
      for (const notation of ["text", "latex", "sympy"])
        expectClose(at(parseExpression(printExpression(e, notation))), at(e), 1e-7);
    });
    fc.assert(property, { seed: 5, numRuns: 500 });
  });

  test("random text gives a result or a typed error", async () => {
    const pieces =
      "y y' y'' y'' x x + - - * / ^ ( ) ( ) = 0 1 2 9 .5 e i sin exp sqrt log d dx \\frac { } [ ] , diff D Eq ' _ $ λ ² a \\".split(
        " ",
      );
    const soup = fc.array(fc.constantFrom(...pieces, " "), { maxLength: 14 }).map((parts) => parts.join(""));
    const text = fc.oneof(
      soup,
      soup.map((middle) => `y'' = (${middle}) y`),
      fc.string({ unit: "binary" }),
      fc.json(),
    );
    const property = fc.asyncProperty(text, (source) =>
      series(source, { through: 1 })
        .then(
          ({ solutions }) => expect(solutions.length).toBeGreaterThan(0),
          (error) => expect(error).toBeInstanceOf(AsyError),
        )
        .then(() => true),
    );
    await fc.assert(property, { seed: 6, numRuns: 6000 });
  });
});
