import { expect, test } from "vitest";
import { forScreen } from "./screen-latex.js";

test("brackets grow around a fraction, and not in an exponent", () => {
  expect(forScreen("f(x) (\\frac{1}{2}) e^{(\\frac{1}{2})}")).toBe(
    "f(x) \\biggl(\\frac{1}{2}\\biggr) e^{(\\frac{1}{2})}",
  );
});

test("a long number may break, and keeps its digits", () => {
  const digits = "1234567890".repeat(3);
  expect(forScreen(digits).split("\\allowbreak ")).toEqual(digits.match(/\d{5}/g));
});

test("the ± stays with its error", () => {
  expect(forScreen("1.5 \\pm 10^{-9}")).toBe("1.5 \\allowbreak{{} \\pm 10^{-9}}");
});
