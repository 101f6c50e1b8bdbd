import { expect, test } from "vitest";
import type { Curve } from "./panel.js";
import { asSvg } from "./svg.js";

/** A digit is half as wide as the type is high. */
const DIGIT = 7;

function labels(curves: readonly Curve[], width: number) {
  const svg = asSvg([{ title: "t", xLabel: "x", yLabel: "y", logarithmic: false, discrete: false, curves }], width);
  return [...svg.matchAll(/<text x="(.*?)" y="(.*?)" text-anchor="(\w+)".*?>(.*?)</g)].map(
    ([, x, y, anchor, text]) => ({ x: Number(x), y: Number(y), anchor, text }),
  );
}

test.each([640, 340])("the ticks of a narrow range stay apart and inside a figure %i wide", (width) => {
  const points = [
    [1000, 2],
    [1000.0000001, 2.0000001],
  ] as const;
  const ticks = labels([{ label: "y", points }], width).filter(({ text }) => /^\d/.test(text));
  const below = ticks.filter(({ anchor }) => anchor === "middle");
  expect(below.length).toBeGreaterThan(1);
  below.forEach(({ x, text }, j) => {
    const next = below[j + 1];
    expect(x + (DIGIT * text.length) / 2).toBeLessThan(next ? next.x - (DIGIT * next.text.length) / 2 : width);
  });
  const beside = ticks.filter(({ anchor }) => anchor === "end");
  expect(Math.min(...beside.map(({ x, text }) => x - DIGIT * text.length))).toBeGreaterThan(22);
});

test("curves that end together do not have their names on top of each other", () => {
  const curves = [0, 0.001, 1].map(
    (y, j): Curve => ({
      label: `level ${j}`,
      points: [
        [0, y],
        [1, y],
      ],
    }),
  );
  const names = labels(curves, 640).flatMap(({ text }) => (text.startsWith("level") ? text : []));
  expect(names).toEqual(["level 0", "level 2"]);
});
