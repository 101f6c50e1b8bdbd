import { perform } from "@asy/transform/engine/task";
import { Fraction } from "fraction.js";
import { expect, test } from "vitest";
import { collapsed } from "../bound/collapsed.js";
import { startAt } from "../bound/remainders.js";
import { endAt } from "../testing/ends.js";
import { above, BITS, point } from "../testing/setting.js";

const ORDER = new Fraction(4);
const formOf = async (source, isAsked) => perform((await endAt(source)).method.approximation(ORDER, BITS, isAsked));

test.each(["y'' = x y", "y''' = x y"])(
  "for %s, y is proven to have no zero just if n (τ + (1 + τ) η) < 1",
  async (source) => {
    const [form, start] = [await formOf(source, false), startAt(point(2))];
    const tau = above((await perform(collapsed(form.setting, ORDER))).drift(start));
    const most = (1 / form.size - tau) / (1 + tau);
    expect(Math.min(tau, most)).toBeGreaterThan(0.01);
    expect([0.999, 1.001].map((share) => form.isZeroFree(start, 0, point(share * most)))).toEqual([true, false]);
  },
);

test("with no bound on T − I, zeros are not ruled out", async () => {
  expect((await formOf("y'' = x y", true)).isZeroFree(startAt(point(100)), 0, point(0))).toBe(false);
});
