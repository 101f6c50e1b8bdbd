/** Problems to start from. */
import { DEFAULT_FIELDS, type Fields, type State } from "./state.js";

const example = (name: string, fields: Partial<Fields>, parameters: State["parameters"] = {}) => ({
  name,
  state: { fields: { ...DEFAULT_FIELDS, ...fields }, parameters },
});

export const EXAMPLES: readonly { readonly name: string; readonly state: State }[] = [
  example("Airy", {}),
  example(
    "Bessel",
    { problem: "x^2 y'' + x y' + (x^2 - nu^2) y = 0", at: "1", left: "0.5", right: "30", start: "10", order: "35" },
    { nu: "1/3" },
  ),
  example(
    "Coulomb",
    {
      problem: "u''(r) + (1 - 2 eta/r - l(l+1)/r^2) u(r) = 0",
      at: "5",
      left: "2",
      right: "40",
      start: "12",
      order: "40",
    },
    { eta: "1/2", l: "1" },
  ),
  example(
    "Quartic oscillator",
    { problem: "-y'' + x^4 y = E y", at: "0", left: "-2.5", right: "2.5", start: "2.5", order: "50" },
    { E: "7.4556979379867" },
  ),
  example(
    "Regge–Wheeler",
    {
      problem: "(1 - 2M/r) ((1 - 2M/r) q'(r))' + (w^2 - (1 - 2M/r) (l(l+1)/r^2 - 6M/r^3)) q(r) = 0",
      at: "3",
      left: "2.05",
      right: "40",
      start: "20",
      order: "35",
    },
    { M: "1", l: "2", w: "1/2" },
  ),
  example("Periodic, fourth order", {
    problem: "y'''' = x^4 (2 + sin(x)) y",
    at: "40",
    digits: "7",
    left: "0",
    right: "6",
    start: "6",
    order: "12",
  }),
  example("Bessel, at the origin", {
    problem: "x y'' + y' + x y = 0",
    near: "0",
    at: "1",
    digits: "10",
    through: "4",
    left: "0.1",
    right: "12",
  }),
  example("Airy, with conditions", { where: "y(0) = 1; y(inf) = 0", at: "1", digits: "10", left: "-8" }),
  example("Bessel, from 0 to ∞", { view: "connect", problem: "x y'' + y' + x y = 0", between: "0, inf", digits: "10" }),
  example("Airy's Stokes matrices", { view: "stokes", digits: "8" }),
  example("Quartic levels", {
    view: "eigen",
    problem: "-y'' + x^4 y = E y",
    levels: "0..2",
    digits: "10",
    span: "-2.5..2.5",
  }),
  example("Harmonic oscillator", { view: "weyl", problem: "-y'' + x^2 y = lambda y" }),
  example("Linear potential", {
    view: "weyl",
    problem: "-y'' - x y = lambda y",
    low: "-5",
    high: "5",
    epsilon: "0.01",
    steps: "81",
  }),
  example("Periodic potential", {
    view: "weyl",
    problem: "-y'' + x (2 + sin(x)) y = lambda y",
    low: "2",
    high: "8",
    steps: "41",
    epsilon: "0.2",
  }),
];
