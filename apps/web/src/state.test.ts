import { expect, test } from "vitest";
import { DEFAULT_FIELDS, fromHash, toHash } from "./state.js";

test("a link restores every field and parameter, whatever characters they hold", () => {
  const state = {
    fields: { ...DEFAULT_FIELDS, view: "weyl", problem: "-y″ + a y = λ y # 100% & more\n" },
    parameters: { a: "1+i/2" },
  };
  expect(fromHash(toHash(state))).toEqual(state);
});

test("a link in the published form keeps its meaning", () => {
  const state = fromHash("#view=solve&problem=y%27%27+%3D+a+x+y&at=1%2C+2&set.a=1%2F3");
  expect(state).toEqual({
    fields: { ...DEFAULT_FIELDS, problem: "y'' = a x y", at: "1, 2" },
    parameters: { a: "1/3" },
  });
});

test("a hash with no problem is no link", () => {
  expect(fromHash("#top")).toBeUndefined();
});
