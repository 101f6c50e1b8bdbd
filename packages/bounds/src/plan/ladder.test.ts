import { expect, onTestFinished, test, vi } from "vitest";
import { solve } from "../index.js";
import { climbed } from "./ladder.js";

vi.mock("./ladder.js", { spy: true });

test("with periodic factors, K and X are the same in a second run, in which the clock stands still", async () => {
  const choose = async () => (await solve("y'' = -x^2 (2 + sin(x)) y", { at: 3, digits: 6 })).choices;
  const first = await choose();
  expect(climbed).toHaveBeenCalled();
  vi.useFakeTimers({ toFake: ["performance", "Date"] });
  onTestFinished(() => vi.useRealTimers());
  expect(await choose()).toEqual(first);
});
