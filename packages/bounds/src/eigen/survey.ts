/** The interval in floating point: where a level may lie, and where its two halves are best matched. It proves nothing. */

import { vector } from "@asy/transform/engine/arithmetic";
import { Ball, LOW, shiftNearest, toEstimate } from "@asy/transform/engine/ball";
import { estimate } from "@asy/transform/engine/expression";
import { pointOf } from "../options/values.js";
import type { Pencil } from "./pencil.js";
import type { Sturm } from "./sturm.js";

/** A place on the interval, and the length that belongs to a unit of the coordinate there. */
export interface Spot {
  readonly x: Ball;
  readonly value: number;
  readonly length: number;
}

/** The interval is the image of the whole line, and each finite end is approached exponentially. */
export function placesOn([a, b]: Pencil["ends"]): (coordinate: number) => {
  value: number;
  length: number;
  distances: number[];
  spot(): Spot;
} {
  const [left, right] = [a, b].map(({ point }) => point && pointOf(point, 4 * LOW).ball);
  const width = left && right ? toEstimate(right.sub(left, 4 * LOW)).re : Infinity;
  const [low, high] = [left, right].map((ball) => (ball ? toEstimate(ball).re : 0));
  return (coordinate) => {
    const distances = [coordinate, -coordinate].map((own) =>
      left && right ? width / (1 + Math.exp(-own)) : Math.exp(own),
    );
    const length =
      left && right
        ? (distances[0] * distances[1]) / width
        : left
          ? distances[0]
          : right
            ? distances[1]
            : Math.cosh(coordinate);
    const isLeft = left && (!right || coordinate < 0);
    const offset = isLeft ? distances[0] : right ? -distances[1] : Math.sinh(coordinate);
    const value = (isLeft ? low : high) + offset;
    const spot = () => {
      const unit = Math.floor(Math.log2(length)) - SPOT_BITS;
      const { re, exp } = ((isLeft ? left : right) ?? Ball.ZERO).add(
        Ball.from(BigInt(Math.round(offset / 2 ** unit)), unit),
        4 * LOW,
      );
      // An odd multiple is never a centre of symmetry, where every other eigenfunction has a zero.
      return { x: Ball.from(shiftNearest(re, exp - unit) | 1n, unit), value, length };
    };
    return { value, length, distances, spot };
  };
}

const SPOT_BITS = 8;
const GRID = { reach: 24, step: 1 / 80 };
/** The match is this far through the oscillations, which in two equal wells is inside the first. */
const MATCHING_SHARE = 0.31;

interface Cell {
  readonly coordinate: number;
  readonly W: number;
  readonly G: number;
  readonly length: number;
}

/** What rounding leaves of a squared phase near an end. */
const NOISE = 1e-4;

/** In units of π. */
function phaseIn({ W, G, length }: Cell, mu: number): number {
  const square = (mu * W - G) * length * length - NOISE;
  return square > 0 ? (Math.sqrt(square) * GRID.step) / Math.PI : 0;
}

export class Survey {
  private readonly cells: Cell[];
  private readonly places: ReturnType<typeof placesOn>;

  constructor({ pencil, W, G, starts }: Sturm) {
    this.places = placesOn(pencil.ends);
    this.cells = vector((2 * GRID.reach) / GRID.step, (j) => {
      const coordinate = (j + 0.5) * GRID.step - GRID.reach;
      const { value, length, distances } = this.places(coordinate);
      const at = new Map([[pencil.problem.variable, value]]);
      // Langer's correction makes the phase finite at a singular point.
      const langer = pencil.ends.reduce(
        (sum, { point }, end) => sum + (point && !starts[end] ? 1 / (4 * distances[end] ** 2) : 0),
        0,
      );
      return { coordinate, length, W: estimate(W, at).re, G: estimate(G, at).re + langer };
    }).filter((cell) => Number.isFinite(cell.W + cell.G));
  }

  /** The μ below the threshold at which the phase is this. */
  level(phase: number, threshold: number): number {
    const at = (z: number) => (Number.isFinite(threshold) ? threshold - Math.exp(-z) : Math.sinh(z));
    let [low, high] = [-100, Number.isFinite(threshold) ? 25 : 100];
    for (let round = 0; round < 40; round++) {
      const middle = (low + high) / 2;
      if (this.phase(at(middle)) < phase) low = middle;
      else high = middle;
    }
    return high > 24.9 && Number.isFinite(threshold) ? threshold - (threshold - this.bottom(threshold)) / 16 : at(low);
  }

  private bottom(threshold: number): number {
    const near = this.cells.filter(({ coordinate }) => Math.abs(coordinate) < 3);
    return Math.min(threshold - 1e-3, Math.max(threshold - 16, Math.min(...near.map(({ W, G }) => G / W))));
  }

  phase(mu: number): number {
    let sum = 0;
    for (let j = 0; j < this.cells.length; j++) sum += phaseIn(this.cells[j], mu);
    return sum;
  }

  /** A place where the solutions oscillate, if they do anywhere, with their wave number there. */
  matching(mu: number): Spot & { readonly wave: number } {
    let rest = MATCHING_SHARE * this.phase(mu);
    const barrier = ({ W, G, length, coordinate }: Cell) =>
      Math.sqrt(Math.abs(mu * W - G)) * length + Math.abs(coordinate);
    const index = this.cells.findIndex((cell) => {
      rest -= phaseIn(cell, mu);
      return rest < 0;
    });
    const cell =
      this.cells[index] ??
      this.cells.reduce((a, b) => (barrier(b) < barrier(a) ? b : a), { coordinate: 0, W: 0, G: 1e300, length: 1 });
    const wave = Math.sqrt(Math.abs(mu * cell.W - cell.G));
    return { ...this.places(cell.coordinate).spot(), wave: wave < 1e140 ? Math.max(wave, 0.25 / cell.length) : 1 };
  }
}
