/** The search for a level, with proposals that lead it astray. */
import { Ball } from "@asy/transform/engine/ball";
import { expect, test, vi } from "vitest";
import { eigen } from "../index.js";
import { expectInside } from "../testing/oracle.js";
import { proposal } from "./proposal.js";
import { shoot } from "./shoot.js";

vi.mock("./proposal.js", { spy: true });
vi.mock("./shoot.js", { spy: true });
const actual = await vi.importActual("./shoot.js");

test.each([
  ["above", [400, 12, 6, 20]],
  ["below", [400, 6, 12, 2]],
])("a shot %s the bracket of a level has its zeros counted", async (_, detour) => {
  // The levels are the squares. The second and third proposals isolate 9, and the fourth lies beyond a neighbour.
  for (const mu of detour) vi.mocked(proposal).mockReturnValueOnce({ mu: Ball.from(BigInt(mu)) });
  const shots = [];
  vi.mocked(shoot).mockImplementation(function* (...given) {
    shots.push({ isCounted: given[4], count: (yield* actual.shoot(...given.with(4, true))).count });
    expect(shots.filter(({ isCounted, count }) => !isCounted && count !== 2 && count !== 3)).toEqual([]);
    return yield* actual.shoot(...given);
  });
  const { values } = await eigen("-y'' = lambda y", { on: [0, "pi"], index: 2, digits: 6 });
  expectInside(values[0].lambda, [9]);
  expect(shots[4]).toEqual({ isCounted: true, count: Math.floor(Math.sqrt(detour[3])) });
  expect(shots.at(-1).isCounted).toBe(false);
});
