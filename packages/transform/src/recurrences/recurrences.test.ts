import { expect, test } from "vitest";
import { recurrences } from "../index.js";

const { definitions, error } = recurrences({ theta: [1, 2], order: 5 });
const definition = (name, list = definitions) => list.find((found) => found.name.name === name).value;

/** The signed words of a term, with the V_jm of j ≥ 2 and m = `inline` written out. */
function words(name, inline) {
  const isInlined = (letter) => new RegExp(`^V_\\{[2-9],${inline}\\}$`).test(letter.name);
  const value = definition(name).substitute((letter) => (isInlined(letter) ? definition(letter.name) : undefined));
  return value.terms
    .map(
      ({ coefficient, word }) =>
        `${coefficient.s < 0n ? "-" : "+"}${word.map((letter) => letter.name.replace(/[_{},]/g, "")).join("")}`,
    )
    .sort();
}

// The paper's V_12 is V_21 here, and its T_m is T_1m.
test("S_2 and S_3 are as printed, with −W", () => {
  expect(words("S_2")).toEqual(["+V11P1", "+T11", "+V21", "-W11"].sort());
  expect(words("S_3", 2)).toEqual(["-P1S2", "+V21P1", "+T12", "-W12", "-W21"].sort());
});

test("S_4 has the terms that the paper lacks", () => {
  const whole = definition("S_4").substitute((letter) =>
    letter.name === "V_{2,3}" ? definition(letter.name) : undefined,
  );
  const expanded = whole.substitute((letter) => (letter.name === "V_{3,2}" ? definition(letter.name) : undefined));
  expect(expanded.toString()).toBe("T_{1,3} + V_{1,2} P_2 + T_{2,2} - P_1 V_{2,2} - W_{2,2} - W_{1,3}");
  expect(words("V_{2,2}")).toEqual(["-P1S2", "+V21P1", "-W21"].sort());
});

test("T_m is split by the orders of Δ_m", () => {
  expect(
    ["T_{1,2}", "T_{2,2}"].map((name) => [definition(name).toString(), definition(name).order().valueOf()]),
  ).toEqual([
    ["G_1 P_2 - P_2 G_1", 3],
    ["G_2 P_2 - P_2 G_2", 4],
  ]);
});

test("the error term that holds A_4 and P_4 is E_5, and the remainder of the inverse has the sign (−1)^(ν+1)", () => {
  expect([error.name, error.order.valueOf()]).toEqual(["E_5", 5]);
  expect(definition("E_5").toString()).toContain("A_4 V_{1,4} P_4");
  // U = V_21 P_1 has the order 3, so for K = 4 its ν is 0, and its remainder is −A_1 P_1 U.
  expect(definition("E_2", recurrences({ theta: [1, 2], order: 4 }).definitions).toString()).toBe("-A_1 P_1 V_{2,2}");
});

test("σ holds sums without θ_1, and the shifts", () => {
  const sigma = (options) => recurrences(options).sigma.map((s) => s.toFraction());
  expect(sigma({ theta: [1, "3/2"], order: 3 })).toEqual(["1", "3/2", "2", "5/2"]);
  expect(sigma({ theta: [1], shifts: ["2/3"], order: 2 })).toEqual(["2/3", "1", "4/3", "5/3"]);
});

test("every definition has the order of its name, and uses only earlier ones", () => {
  const { definitions: all, given } = recurrences({ theta: ["1/2", "4/3", 9], shifts: ["5/6"], order: 4 });
  const known = new Set(given.map(({ name }) => name));
  for (const { name, value } of all) {
    const orders = value.splitByOrder().map(({ order }) => order);
    expect(orders.every((order) => (name.name[0] === "E" ? order.gte(4) : order.equals(name.order)))).toBe(true);
    expect(
      value.terms
        .flatMap(({ word }) => word)
        .filter((letter) => !known.has(letter.name) && !/^([GPAW]|V_\{1,)/.test(letter.name)),
    ).toEqual([]);
    known.add(name.name);
  }
});

test("the number of terms grows like K²", () => {
  const count = (order) =>
    recurrences({ theta: [1, 2], order }).definitions.reduce((sum, { value }) => sum + value.terms.length, 0);
  expect(count(40) / count(20)).toBeLessThan(4.5);
});

test.each([
  [{ theta: [0], order: 3 }, "positive"],
  [{ theta: ["pi"], order: 3 }, "rational"],
  [{ theta: [1], order: 1000000 }, "limit"],
  [{ theta: ["1/1000"], order: 900 }, "limit"],
])("refuses %j", (options, message) => {
  expect(() => recurrences(options)).toThrow(message);
});
