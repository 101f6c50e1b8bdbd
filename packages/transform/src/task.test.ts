import { afterEach, expect, test, vi } from "vitest";
import { expand, recurrences, series } from "./index.js";
import { EXAMPLE_3, failureOf } from "./testing/values.js";

/** A clock that moves on by a millisecond whenever it is read, so that no test depends on real time. */
function countingClock() {
  const clock = { now: 0 };
  vi.spyOn(Date, "now").mockImplementation(() => ++clock.now);
  return clock;
}
afterEach(() => vi.restoreAllMocks());

const nested = (depth) => (depth ? `sqrt(x + ${nested(depth - 1)})` : "x");

test.each([
  ["an exact eigenbasis", (effort) => series("y^(23) = x y", { through: 1, effort })],
  ["the expansion of a coefficient", (effort) => series(`y'' = ${nested(9)} y`, { through: 9, effort })],
  ["the transformations", (effort) => expand(EXAMPLE_3, { order: 150, effort })],
  ["the recurrences", (effort) => recurrences({ theta: [1, 2], order: 400, effort })],
])("the effort ends %s", async (_, call) => {
  const clock = countingClock();
  expect(await failureOf(() => call(2))).toMatchObject({ name: "UnprovenError", code: "too-long" });
  expect(clock.now).toBeLessThan(5000);
});

test("calls that run side by side each keep their own effort", async () => {
  countingClock();
  const { signal } = new AbortController();
  const results = await Promise.allSettled(
    [undefined, 0.3].map((effort) => expand(EXAMPLE_3, { order: 14, effort, signal })),
  );
  expect(results.map(({ status }) => status)).toEqual(["fulfilled", "rejected"]);
});

test("long work says how much longer it needs", async () => {
  countingClock();
  const forecasts = [];
  await failureOf(() =>
    expand(EXAMPLE_3, { order: 60, effort: 20, onProgress: ({ remaining }) => forecasts.push(remaining) }),
  );
  expect(forecasts.at(-1)).toBeGreaterThan(20);
});

test("an effort must be positive", async () => {
  expect((await failureOf(() => series("y'' = x y", { through: 1, effort: 0 }))).code).toBe("option");
});
