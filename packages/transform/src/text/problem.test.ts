import { expect, test } from "vitest";
import { freeParameters, InputError, OutsideMethodError, printExpression, readProblem } from "../index.js";
import { failureOf } from "../testing/values.js";

const TEXT = '{"A": [[0, 1],\r\n\r\n ["x + λ", 0]]}';
const utf16 = (text, little) =>
  Uint8Array.from(
    [...text].flatMap((c) =>
      little ? [c.charCodeAt(0) & 255, c.charCodeAt(0) >> 8] : [c.charCodeAt(0) >> 8, c.charCodeAt(0) & 255],
    ),
  );

test.each([
  ["UTF-8 with a mark", new TextEncoder().encode(`\uFEFF${TEXT}`)],
  ["UTF-16 LE", utf16(`\uFEFF${TEXT}`, true)],
  ["UTF-16 BE", utf16(`\uFEFF${TEXT}`, false)],
  ["UTF-16 without a mark", utf16(TEXT, true)],
  ["JSON with comments", `// Airy\n${TEXT}`],
  [
    "an object",
    {
      A: [
        [0, 1n],
        ["x + lambda", 0],
      ],
    },
  ],
])("reads %s", (_, source) => {
  expect(readProblem(source)).toEqual(readProblem(TEXT));
});

test("does not guess a code page", async () => {
  expect((await failureOf(() => readProblem(Uint8Array.from([0x79, 0x92, 0x92])))).code).toBe("encoding");
});

test("keeps every digit of a JSON number, and lets options override parameters", () => {
  const problem = readProblem(
    '{"equation": "y\'\' = (a + b + c) y", "parameters": {"a": 0.10000000000000000000001, "b": 1}}',
    { parameters: { b: "2" } },
  );
  expect([...problem.parameters.values()].map((e) => printExpression(e))).toEqual(["0.10000000000000000000001", "2"]);
  expect(freeParameters(problem)).toEqual(["c"]);
});

test.each([
  ['{"equaton": "y\'\' = y"}', 'did you mean "equation"', '"equaton"'],
  ['{"A": [[0, 1], [1]]}', "A[1] must have 2 entries", "[1]"],
  ['{"A": [[0, true], [1, 0]]}', "A[0][1] must be a string or a number", "true"],
  ['{"A": [[0]], "A": [[1]]}', "twice", '"A"'],
  ['{"rho": "x", "D": ["x"], "R": [[0]]}', "D[0] must be a constant", '"x"'],
  ['{"A": [["x +* 1"]]}', "in A[0][0]", "*"],
  ['{"A": [[0] [1]]}', "not valid JSON", "["],
  ['{"equation": "y\'\' = f(x) y", "functions": {"f": {"rule": "f\' = f\'\'"}}}', "lower ones", "\"f' = f''\""],
])("names the fault in %s", async (source, message, place) => {
  const error = await failureOf(() => readProblem(source));
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toContain(message);
  expect(error.place.text.slice(error.place.start, error.place.end)).toBe(place);
});

test("refuses a value for a name that is not there", () => {
  expect(() => readProblem("y'' = nu x y", { parameters: { mu: 1 } })).toThrow("its parameters are nu");
});

test.each([
  ["y'' = x y + y^3", "nonlinear", "y(x)^3"],
  ["y'' = y y'", "nonlinear", "y(x)*y'(x)"],
  ["y'' = sin(y)", "nonlinear", "sin(y(x))"],
  ["y'' = x y + cos(x)", "inhomogeneous", "cos(x)"],
])("refuses %s", async (source, code, term) => {
  const error = await failureOf(() => readProblem(source));
  expect(error).toBeInstanceOf(OutsideMethodError);
  expect([error.code, error.message.includes(term)]).toEqual([code, true]);
});
