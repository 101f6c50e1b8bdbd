import { solve } from "@asy/bounds";
import { series } from "@asy/transform";
import { Decimal } from "decimal.js";
import fc from "fast-check";
import { expect, test } from "vitest";
import { asSvg, chartsOf, render } from "./index.js";
import { asLatex } from "./latex.js";
import { enclosureFormula } from "./numbers.js";

const Wide = Decimal.clone({ precision: 200 });
const shown = (re, im, rad) =>
  enclosureFormula({ re: new Decimal(re), im: new Decimal(im), rad: new Decimal(rad) }).text;

test("only proven digits are shown", () => {
  expect([
    shown("1.23456789", "1e-9", "2e-6"),
    shown("-1.2345e-30", "5e-31", "4e-35"),
    shown("1e-9", 0, "1e-3"),
    shown(1, 0, 0),
  ]).toEqual(["1.23457 ± 1e-5", "-1.235e-30 + 5.00e-31 i ± 1e-33", "0 ± 1e-2", "1"]);
});

test("the ball that is shown holds the ball that was proven", () => {
  const decimal = fc
    .tuple(fc.bigInt({ min: -(10n ** 12n), max: 10n ** 12n }), fc.integer({ min: -20, max: 10 }))
    .map(([n, e]) => `${n}e${e}`);
  const property = fc.property(decimal, decimal, decimal, (re, im, signed) => {
    const rad = new Wide(signed).abs().add("1e-25");
    const [, a = 0, sign = "+", b = 0, error] = /^(?:(\S+) (?!i))?(?:([-+]) )?(?:(\S+) i )?± (\S+)$/.exec(
      shown(re, im, rad),
    );
    const distance = Wide.hypot(new Wide(re).sub(a), new Wide(im).sub(new Wide(b).mul(`${sign}1`)));
    expect(distance.add(rad).lte(error)).toBe(true);
  });
  fc.assert(property, { seed: 18, numRuns: 1000 });
});

test("SymPy and Mathematica get exact numbers, and names that they allow", async () => {
  const outcome = { command: "series", result: await series("y'' = (x + lambda + E/x) y", { through: 0 }) };
  expect(render(outcome, "sympy")).toContain('lamda = Symbol("lamda", real=True)');
  expect(render(outcome, "sympy")).toContain("exp(2*x**(Rational(3, 2))/3 + lamda*sqrt(x))");
  const longer = { command: "series", result: await series("y'' = (1 + E/x^2 + a_1/x^3) y", { through: 2 }) };
  expect(render(longer, "mathematica")).toMatch(/Exp\[x\].*\\\[ScriptCapitalE\].*Subscript\[a, 1\]/);
});

test("text stays text in LaTeX, SVG and CSV", async () => {
  expect(asLatex([{ kind: "prose", parts: ["\\input{x} 100% $_^"] }])).toContain(
    "\\textbackslash{}input\\{x\\} 100\\% \\$\\_\\textasciicircum{}",
  );
  expect(asLatex([{ kind: "prose", parts: ["from -π to 2·π"] }])).toContain("from -$\\pi$ to 2$\\cdot$$\\pi$");
  const curves = [
    {
      label: "<b>",
      points: [
        [0, 1],
        [1, 2],
      ],
    },
  ];
  expect(
    asSvg([
      {
        title: "<script>&",
        xLabel: '"',
        yLabel: "<",
        logarithmic: false,
        discrete: false,
        curves: [...curves, ...curves],
      },
    ]),
  ).not.toMatch(/<script|<b>/);
  const csv = render(
    { command: "solve", result: await solve("y'' = y", { at: ["-1/3", "-2"], digits: 3 }) },
    "csv",
  ).split("\n");
  expect([csv[0], csv[1].split(",")[3], csv[2].split(",")[3]]).toEqual([
    "solution,unique,x,x_exact,y0_re,y0_im,y0_rad,y1_re,y1_im,y1_rad",
    "(-1/3)",
    "-2",
  ]);
});

test("values that span many decades are plotted by their logarithm, also beyond the range of floats", async () => {
  const chart = async (from, to) =>
    chartsOf({ command: "solve", result: await solve("y'' = y", { at: { from, to, steps: 5 }, digits: 5 }) })[0];
  expect((await chart(0, 2)).logarithmic).toBe(false);
  const { logarithmic, curves } = await chart(0, 10000);
  expect([logarithmic, curves[0].points[4][1]]).toEqual([true, expect.closeTo(-10000 * Math.LOG10E, 4)]);
});
