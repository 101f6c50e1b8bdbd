import { perform } from "@asy/transform/engine/task";
import { Fraction } from "fraction.js";
import { test } from "vitest";
import { LOPSIDED } from "../testing/perturbed.js";
import { expectSize, grid, normBelow, settingFor, trueError } from "../testing/setting.js";
import { collapsed } from "./collapsed.js";

const POINTS = [...grid(1 / 4, 8, 4), ...grid(16, 256, 1)];

test.each(LOPSIDED)("the bound is above the true E where %s dominates", async (_, source, order) => {
  const setting = settingFor(source);
  const found = await perform(collapsed(setting, new Fraction(order)), {});
  expectSize(POINTS, (x) => normBelow(trueError(setting, found, x), "rows"), found.error, found.errorOrder);
});
