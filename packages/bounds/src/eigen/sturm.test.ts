import { readProblem } from "@asy/transform";
import { evaluate } from "@asy/transform/engine/ball";
import { perform } from "@asy/transform/engine/task";
import { expect, test } from "vitest";
import { expectSame, number } from "../testing/ends.js";
import { refusalOf } from "../testing/joined.js";
import { readPencil } from "./pencil.js";
import { sturmForm } from "./sturm.js";

const formOf = (source, on) => perform(sturmForm(readPencil(readProblem(source), undefined, on.split(".."))));

test.each([
  ["-y'' + (3 + 1/x) y", "1..inf", 3],
  ["-y'' + 6 y = 2 lambda y", "0..inf", 3],
  ["y'' - 3 y = lambda y", "0..inf", 3],
  ["-y'' - y/x", "0..inf", 0],
  ["-y'' - 6 y'", "0..inf", 9],
  ["-x^2 y''", "1..inf", "1/4"],
  ["-x^2 y''", "0..1", "1/4"],
  ["-x^2 y'' - 4 x y'", "1..inf", "9/4"],
  ["-y'' + tanh(x) y", "-inf..inf", -1],
  ["-y'' - tanh(x) y", "-inf..inf", -1],
  ["y'' + 2 exp(x) y' + (lambda + exp(2 x) + exp(x) - 2) y = 0", "0..inf", 2],
])("the essential spectrum of %s on %s starts at μ = %s", async (source, on, truth) => {
  expectSame(evaluate((await formOf(source, on)).threshold, 200), number(truth));
});

test.each([
  ["-y'' + x^2 y", "-inf..inf"],
  ["-y'' + exp(x) y", "0..inf"],
  ["-x^3 y''", "1..inf"],
  ["-y'' - y/(5 x^2)", "0..1"],
  ["-y'' - y/(4 x^2)", "0..1"],
])("%s on %s has no essential spectrum", async (source, on) => {
  expect((await formOf(source, on)).threshold).toBeUndefined();
});

test.each([
  ["-y'' = lambda x y", "0..1", 1],
  ["-y'' = lambda x y", "-1..0", -1],
  ["-y'' = lambda x^2 y", "-1..1", 1],
  ["y'' = lambda (2 + sin(x)) y", "0..9", -1],
])("the weight of %s on %s has the sign %i", async (source, on, sign) => {
  expect((await formOf(source, on)).sign).toBe(sign);
});

test.each([
  ["-y'' = lambda (x - 1/4) y", "0..1", "weight"],
  ["-y'' = lambda (x - 3/4) y", "0..1", "weight"],
  ["-y'' = lambda (x - 3/4)^3 y", "0..1", "weight"],
  ["-y'' = lambda y/(x - 3/4)", "0..1", "weight"],
  ["-y'' = lambda y/(x - 3/4)^2", "0..1", "weight"],
  ["-y'' + x^2 y = lambda (x - 100) y", "0..inf", "weight"],
  ["-y'' + y/x^2 = lambda (x - 1/1000) y", "0..1", "weight"],
  ["-y'' - x^4 y", "0..inf", "oscillatory"],
  ["-y'' - x y", "0..inf", "oscillatory"],
  ["-y'' - y/(3 x^2)", "0..1", "oscillatory"],
  ["-y'' + (2 + cos(x)) x^2 y = lambda x^2 y", "1..inf", "periodic"],
  ["-y'' + x^2 y = lambda (2 + cos(x)) x^2 y", "1..inf", "periodic"],
])("%s on %s is refused: %s", async (source, on, code) => {
  expect(await refusalOf(() => formOf(source, on))).toBe(`OutsideMethod ${code}`);
});
