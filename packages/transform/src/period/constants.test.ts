import { test } from "vitest";
import { expectInside, mpfr } from "../testing/oracle.js";
import { periodWith } from "../testing/period.js";
import { constantValues } from "./constants.js";

test.each([
  ["-20/3", (from) => from(-20).div(3)],
  ["pi", (_, context) => context.Pi()],
  ["pi*sqrt(2) - 40/9", (from, context) => context.Pi().mul(from(2).sqrt()).sub(from(40).div(9))],
])("%s is enclosed at every precision", (text, truth) => {
  const [value] = periodWith([text]).values;
  for (let bits = 2; bits < 40; bits++) expectInside(constantValues(bits)(value), mpfr(truth));
});
