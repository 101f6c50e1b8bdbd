/** Each solution's values at the stations. */
import { type Matrix, mapMatrix } from "@asy/transform/engine/arithmetic";
import { Ball } from "@asy/transform/engine/ball";
import { backSubstitute, multiply, solveLinear } from "../ball/matrix.js";
import type { Station } from "../continuation/transport.js";

/** For solutions that are wanted only up to a factor: each starts with the coordinate 1, whatever its size was known to be. */
export function withUnitStart([{ basis, link }, ...later]: readonly Station[], bits: number): Station[] {
  const unit = mapMatrix(link, (entry, j, k) => (j === k ? Ball.ONE : j < k ? entry.div(link[k][k], bits) : entry));
  return [{ basis, link: unit }, ...later];
}

const column = (entries: readonly Ball[]) => entries.map((entry) => [entry]);

/**
 * The solution in place `place` of the ranking, of which `below` are more recessive. Its own coordinates go inwards. Those
 * along the more recessive solutions are fixed at the last station, by `pinning`, and go outwards, the way they shrink.
 */
export function valuesOf(
  stations: readonly Station[],
  place: number,
  below: number,
  pinning: Matrix<Ball> | undefined,
  bits: number,
): Ball[][] {
  const own = (a: Matrix<Ball>, from: number, to: number) =>
    a.slice(from, to).map((row) => row.slice(below, place + 1));
  let coordinates = column(
    Array.from({ length: place + 1 - below }, (_, j) => (j + below === place ? Ball.ONE : Ball.ZERO)),
  );
  const inward = stations.map(({ link }) => {
    coordinates = multiply(own(link, below, place + 1), coordinates, bits);
    return coordinates;
  });

  let recessive = column(new Array<Ball>(below).fill(Ball.ZERO));
  if (below > 0 && pinning) {
    const square = pinning.slice(0, below).map((row) => row.slice(0, below));
    recessive = solveLinear(square, multiply(own(pinning, 0, below), coordinates, bits), bits).map(([entry]) => [
      entry.neg(),
    ]);
  }
  const values: Ball[][] = [];
  for (let at = stations.length - 1; at >= 0; at--) {
    const { basis, link } = stations[at];
    values[at] = multiply(
      basis.map((row) => row.slice(0, place + 1)),
      [...recessive, ...inward[at]],
      bits,
    ).flat();
    if (at === 0 || below === 0) continue;
    const mixed = multiply(own(link, 0, below), inward[at - 1], bits);
    recessive = backSubstitute(
      link,
      recessive.map(([entry], j) => [entry.sub(mixed[j][0], bits)]),
      bits,
    );
  }
  return values;
}
