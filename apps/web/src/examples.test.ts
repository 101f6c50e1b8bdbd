import { expect, test } from "vitest";
import { compute } from "./compute.js";
import { EXAMPLES } from "./examples.js";
import type { Message } from "./messages.js";

test.each(EXAMPLES)("the example $name gives proven numbers and no fault", { timeout: 300_000 }, async ({ state }) => {
  const messages: Message[] = [];
  const fields = { ...state.fields, digits: "4", steps: "2", order: "2" };
  await compute({ ...state, fields }, (message) => messages.push(message));
  expect(messages.filter(({ kind }) => kind === "error")).toEqual([]);
  expect(JSON.stringify(messages.filter(({ kind }) => kind === "note"))).not.toMatch(/No plot|incomplete|failed/);
  expect(JSON.stringify(messages.findLast(({ kind }) => kind === "report"))).toContain("±");
});
