import { UnprovenError } from "@asy/transform";
import { estimate } from "@asy/transform/engine/expression";
import { perform } from "@asy/transform/engine/task";
import { Fraction } from "fraction.js";
import { expect, test } from "vitest";
import { startAt } from "../bound/remainders.js";
import { above, exactIn, expressionIn, point, settingFor, unlessTooNear } from "../testing/setting.js";
import { swingIntegral, trendOf } from "./trend.js";

/** A setting whose periodic factors have the argument t, if there is one. */
const settingWith = (t) => settingFor(t ? `y'' = (x^4 + sin(${t})) y` : "y'' = y");

/** G from pairs of a coefficient and its order. */
const trendFor = (setting, terms, isKnown = true) =>
  perform(
    trendOf(
      setting,
      terms.map(([text, order]) => ({
        order: new Fraction(order),
        coefficient: setting.coefficients.lift(exactIn(setting, text)),
        *exact() {
          yield { stage: "bounding", fraction: 0 };
          return isKnown ? exactIn(setting, text) : undefined;
        },
      })),
    ),
    {},
  );

/** The greatest fall of sign · ∫G within [X, end], or for the sign 0 the greatest change, by the midpoint rule in log x. */
function trueSetback(setting, terms, sign, X, end) {
  const G = expressionIn(setting, terms.map(([text, order]) => `(${text})/x^(${order})`).join(" + "));
  const STEPS = 1500;
  const h = Math.log(end / X) / STEPS;
  let [integral, highest, lowest, fall] = [0, 0, 0, 0];
  for (let k = 0; k < STEPS; k++) {
    const x = X * Math.exp((k + 0.5) * h);
    integral += (sign || 1) * estimate(G, new Map([["x", x]])).re * x * h;
    [highest, lowest] = [Math.max(highest, integral), Math.min(lowest, integral)];
    fall = Math.max(fall, highest - integral);
  }
  return (sign ? fall : highest - lowest) * (1 - 1e-3);
}

/** Fejér's kernel without its mean. It lies between −1/2 and 7/2. */
const PEAK = [1, 2, 3, 4, 5, 6, 7].map((k) => `${8 - k}/8 * cos(${k} x)`).join(" + ");

test.each([
  [
    "a lead that a later term outweighs at first",
    "",
    1,
    [
      ["1", 0],
      ["-5", 1],
    ],
  ],
  [
    "a negative lead",
    "",
    -1,
    [
      ["-1", 0],
      ["5", 1],
    ],
  ],
  [
    "a lead that falls",
    "",
    1,
    [
      ["1", "1/2"],
      ["-3", 1],
    ],
  ],
  [
    "two terms that the lead covers only one at a time",
    "",
    1,
    [
      ["1", 0],
      ["-2", "1/2"],
      ["-4", 1],
    ],
  ],
  [
    "an integrable term against the lead",
    "",
    1,
    [
      ["1/1000", 1],
      ["-3", "5/4"],
    ],
  ],
  [
    "an integrable term against a negative lead",
    "",
    -1,
    [
      ["-1/1000", 0],
      ["30", 2],
    ],
  ],
  [
    "a lead of order 1",
    "",
    -1,
    [
      ["i", 0],
      ["-1/100", 1],
      ["1", 2],
    ],
  ],
  [
    "a positive integrable term alone",
    "",
    0,
    [
      ["i", 0],
      ["3", "3/2"],
    ],
  ],
  [
    "a negative integrable term alone",
    "",
    0,
    [
      ["-3", 2],
      ["-50", 3],
    ],
  ],
  ["a swing with a high peak", "x", 0, [[PEAK, 0]]],
  ["a swing with a deep trough", "x", 0, [[`-(${PEAK})`, 0]]],
  ["a swing alone", "x", 0, [["sin(x)", 0]]],
  [
    "a swing before the lead",
    "x",
    1,
    [
      ["sin(x)", 0],
      ["1/10", 1],
    ],
  ],
  ["a lead that is a mean", "x", -1, [["sin(x) - 1/10", 0]]],
  [
    "a swing after the lead",
    "x",
    1,
    [
      ["1/10", 0],
      ["9 sin(x)", "1/2"],
    ],
  ],
  [
    "a later mean against the lead",
    "x/10",
    1,
    [
      ["1", 0],
      ["sin(x/10)/1000 - 20", 1],
    ],
  ],
  [
    "a periodic lead, at its least",
    "x",
    1,
    [
      ["11/10 + sin(x)", 0],
      ["-4", 1],
    ],
  ],
  [
    "a negative periodic lead, at its least",
    "x",
    -1,
    [
      ["-11/10 + sin(x)", 0],
      ["4", 1],
    ],
  ],
  ["a periodic integrable term", "x", 0, [["-2 - sin(x)/10", 2]]],
])("the sign is right, and the setback above the true one, for %s", async (_, t, sign, terms) => {
  const setting = settingWith(t);
  const trend = await trendFor(setting, terms);
  expect(trend.sign).toBe(sign);
  const found = [1 / 2, 2, 4.5, 8, 64].flatMap((X) => {
    const setback = unlessTooNear(() => trend.setback(startAt(point(X))));
    return setback ? [[X, above(setback)]] : [];
  });
  expect(found.length).toBeGreaterThan(0);
  for (const [X, setback] of found)
    expect(trueSetback(setting, terms, sign, X, t ? X + 40 : X * 1e5)).toBeLessThanOrEqual(setback);
});

// The first terms of a square wave, whose integral comes near to (π/2) · swing. They stay within ±0.934.
const square = (t) => `sin(${t}) + sin(3 ${t})/3 + sin(5 ${t})/5`;

test.each([
  ["x", 0, 3, 20],
  ["x/10", 0, 3, 200],
  ["x^(1/4)", "3/4", 1, 10_000],
  ["x^2", -1, 5, 7],
  ["x^(1/2)", 1, 1 / 100, 100],
  ["x^(1/2)", "1/2", 100, 900],
])("the integral of a swing in %s of order %s is within its bound", (t, order, X, end) => {
  const setting = settingWith(t);
  const swing = { order: new Fraction(order), coefficient: point(1.868) };
  const bound = swingIntegral(setting.coefficients, setting.reduction.wave, swing, startAt(point(X)));
  expect(trueSetback(setting, [[square(t), order]], 0, X, end)).toBeLessThanOrEqual(above(bound));
});

test("swings that grow have no dichotomy", async () => {
  await expect(trendFor(settingWith("x"), [["sin(x)", "-1/2"]])).rejects.toMatchObject({ code: "dichotomy" });
});

test.each([
  ["a constant", "", "exp(10^(-90)) - 1", true],
  ["a constant with no exact form", "", "exp(10^(-90)) - 1", false],
  ["a mean", "x", "sin(x) + 10^(-30)", true],
  ["a mean with no exact form", "x", "sin(x) + 10^(-30)", false],
])("%s that is positive but tiny is not taken as zero", async (_, t, text, isKnown) => {
  const terms = [
    [text, 0],
    ["-1", 1],
  ];
  const outcome = await trendFor(settingWith(t), terms, isKnown).catch((error) => error);
  expect(outcome instanceof UnprovenError || outcome.sign === 1).toBe(true);
});
