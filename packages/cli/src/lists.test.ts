import { expect, test } from "vitest";
import { readCount, readEnds, readIndices, splitList } from "./lists.js";

test("a comma inside brackets does not split a list", () => {
  expect(splitList("1,Subscript[a, 1],f(2,3)")).toEqual(["1", "Subscript[a, 1]", "f(2,3)"]);
});

test.each(["0.5..inf", "0.5,inf"])("%s is two ends", (text) => {
  expect(readEnds(text, "it")).toEqual(["0.5", "inf"]);
});

test("indices mix numbers and ranges", () => {
  expect(readIndices("0..2, 7", "it")).toEqual([0, 1, 2, 7]);
});

test.each([
  [() => readEnds("0..1..2", "it"), "it takes two ends"],
  [() => readIndices("3..1", "it"), '"3..1" is neither'],
  [() => readIndices("0..999999999", "it"), "past the limit"],
  [() => readCount("0", "it"), "1 or more"],
  [() => readCount("3", "it", 2), "from 1 to 2"],
])("a fault is named (%#)", (read, words) => {
  expect(read).toThrow(words);
});
