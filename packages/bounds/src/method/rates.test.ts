import { Ball, evaluate } from "@asy/transform/engine/ball";
import { mapTerms } from "@asy/transform/engine/expansion";
import { perform } from "@asy/transform/engine/task";
import { Fraction } from "fraction.js";
import { expect, test } from "vitest";
import { chain } from "../bound/chain.js";
import { collapsed } from "../bound/collapsed.js";
import { BITS, exactIn, expressionIn, modulusBelow, point, settingFor, sumAt } from "../testing/setting.js";
import { Rates } from "./rates.js";

const x = point(7.3);
const orderFor = ({ reduction }) => reduction.gamma.add(3);

test.each([
  ["y'' = (x + 1) y", "0", "x^(1/2)"],
  ["y'' = x^2 (2 + sin(x)) y", "0", "x sqrt(2 + sin(x))"],
  ["y'' - 2 x^2 y' + (x^4 - 3 x) y = 0", "x^2", "x^(1/2)"],
])("the terms for %s add up to Σ weights · (h + ρ (d + Δ)) + reciprocal / x", async (source, h, rho) => {
  const setting = settingFor(source);
  const transformed = await perform(collapsed(setting, orderFor(setting)), {});
  const value = (text) => evaluate(expressionIn(setting, text), BITS, x);
  const rate = (k) => {
    const delta = sumAt(
      setting,
      mapTerms(transformed.diagonal, (entries) => entries[k]),
      x,
    );
    return value(h).add(value(rho).mul(setting.basis.roots[k].add(delta, BITS), BITS), BITS);
  };
  const weights = ["3", "-1"];
  const truth = Ball.dot(
    weights.map((weight, k) => ({ a: value(weight), b: rate(k) })),
    BITS,
  ).add(value("5/x"), BITS);
  const combination = { weights: weights.map((weight) => exactIn(setting, weight)), reciprocal: new Fraction(5) };
  expect(modulusBelow(sumAt(setting, new Rates(setting, transformed).terms(combination), x).sub(truth, BITS))).toBe(0);
});

/** Each exact form that is offered has the real part of its term. Returns how many there are. */
async function expectExactForms(setting, rates, combination) {
  const { coefficients } = setting;
  const phase = coefficients.at(x);
  let count = 0;
  for (const term of rates.terms(combination)) {
    const exact = await perform(term.exact(), {});
    if (!exact) continue;
    expect(
      modulusBelow(phase.value(coefficients.lift(exact)).sub(phase.value(term.coefficient), BITS).realPart()),
    ).toBe(0);
    count++;
  }
  return count;
}

const WEIGHTS = [
  ["1", "-1"],
  ["1", "1"],
  ["i", "-i"],
  ["1", "1", "-2"],
];

/** Each of those patterns at each position. */
function combinations(setting) {
  const n = setting.basis.roots.length;
  const zeros = (count) => Array(count).fill("0");
  return WEIGHTS.filter((pattern) => pattern.length <= n)
    .flatMap((pattern) => zeros(n).map((_, shift) => zeros(n).map((_, k) => pattern[(k + shift) % n] ?? "0")))
    .map((texts) => ({ weights: texts.map((text) => exactIn(setting, text)), reciprocal: new Fraction(1, 3) }));
}

test.each([
  ["exact roots", "y'' = (x^2 + x + 3 + 1/x) y", true],
  ["a periodic scale", "y'' = x^2 (2 + sin(x) + 1/x) y", true],
  ["a factor exp(∫h)", "y'' - 2 x^2 y' + (x^4 - 3 x) y = 0", true],
  ["conjugate roots of a real system", "y''' = y' + (1 + 1/x) y", true],
  ["conjugate roots and a complex term", "y''' = y' + (1 + i/x) y", true],
  ["conjugate roots of a complex polynomial", "y'''' = i y''' + y'' + (1 - i) y' + (1/x - i) y", false],
  ["conjugate roots and a complex scale", "y''' = x^4 (3 + exp(i x))^2 y' + x^6 (3 + exp(i x))^3 y", false],
])("an exact form has the real part of its term, with %s", async (_, source, hasForms) => {
  const setting = settingFor(source);
  const order = orderFor(setting);
  for (const work of [collapsed(setting, order), chain(setting, { order, norm: "rows", slack: 8 })]) {
    const rates = new Rates(setting, await perform(work, {}));
    let count = 0;
    for (const combination of combinations(setting)) count += await expectExactForms(setting, rates, combination);
    expect(count > 0).toBe(hasForms);
  }
});

test.each([
  [
    "a root that only may be the conjugate",
    (real, upper, lower) => [upper, real.widened(point(3), BITS), lower],
    [1, -1, 0],
  ],
  ["a third root beside a conjugate pair", (real, upper, lower) => [upper, lower, real], [1, 1, -2]],
])("there is no tie with %s", async (_, arrange, weights) => {
  const setting = settingFor("y''' = y' + y");
  const roots = arrange(...setting.basis.roots.toSorted((a, b) => modulusBelow(b) - modulusBelow(a)));
  const rates = new Rates({ ...setting, basis: { ...setting.basis, roots } }, { diagonal: [] });
  const [term] = rates.terms({ weights: weights.map((weight) => exactIn(setting, `${weight}`)) });
  expect(await perform(term.exact(), {})).toBeUndefined();
});
