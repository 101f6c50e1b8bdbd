/** Each solution's values at the stations. */

import { type Matrix, mapMatrix, vector } from "@asy/transform/engine/arithmetic";
import { Ball } from "@asy/transform/engine/ball";
import { backSubstitute, identity, multiply, solveLinear, transpose } from "../ball/matrix.js";
import type { Station } from "../path/carrier.js";

/** For solutions that are wanted only up to a factor: each starts with the coordinate 1, whatever its size was known to be. */
export function withUnitStart([{ basis, link }, ...later]: readonly Station[], bits: number): Station[] {
  const unit = mapMatrix(link, (entry, j, k) => (j === k ? Ball.ONE : j < k ? entry.div(link[k][k], bits) : entry));
  return [{ basis, link: unit }, ...later];
}

type Column = Matrix<Ball>;
const zeros = (length: number): Ball[][] => vector(length, () => [Ball.ZERO]);

/** A solution in place `place` of the ranking, to which the first `hidden` could be added. */
export interface Slot {
  readonly place: number;
  readonly hidden: number;
}

const block = (a: Matrix<Ball>, rows: readonly [number, number], columns: readonly [number, number]) =>
  a.slice(...rows).map((row) => row.slice(...columns));

/** At each station, its coordinates from `hidden` to `place`. Nothing that is hidden changes those. */
export function ownCoordinates(stations: readonly Station[], { place, hidden }: Slot, bits: number): Column[] {
  const own = [hidden, place + 1] as const;
  let coordinates: Column = [...zeros(place - hidden), [Ball.ONE]];
  return stations.map(({ link }) => {
    coordinates = multiply(block(link, own, own), coordinates, bits);
    return coordinates;
  });
}

/** Its first `hidden` coordinates at a station, from true linear conditions on all of them. There may be more conditions than unknowns. */
export function hiddenCoordinates(
  conditions: Matrix<Ball>,
  own: Column,
  { place, hidden }: Slot,
  bits: number,
): Column {
  if (hidden === 0) return [];
  const all = [0, conditions.length] as const;
  const [left, right] = [
    block(conditions, all, [0, hidden]),
    multiply(block(conditions, all, [hidden, place + 1]), own, bits),
  ];
  const weights =
    conditions.length === hidden ? identity(hidden) : mapMatrix(transpose(left), (entry) => entry.midpoint().conj());
  return mapMatrix(solveLinear(multiply(weights, left, bits), multiply(weights, right, bits), bits), (entry) =>
    entry.neg(),
  );
}

/** The hidden coordinates of a solution at one station, and perhaps narrower values there than follow from those. */
export interface Fixing {
  readonly coordinates: Column;
  readonly values?: Ball[];
}

/** Its values, given its hidden coordinates at one station. Outwards from there they shrink, so they lose nothing. */
export function valuesOf(
  stations: readonly Station[],
  solution: Slot,
  own: readonly Column[],
  pin: Fixing & { readonly station: number },
  bits: number,
): Ball[][] {
  const { place, hidden } = solution;
  const smaller: Column[] = stations.map(() => []);
  smaller[pin.station] = pin.coordinates;
  for (let at = pin.station; at > 0 && hidden > 0; at--) {
    const { link } = stations[at];
    const mixed = multiply(block(link, [0, hidden], [hidden, place + 1]), own[at - 1], bits);
    smaller[at - 1] = backSubstitute(
      link,
      smaller[at].map(([entry], j) => [entry.sub(mixed[j][0], bits)]),
      bits,
    );
  }
  for (let at = pin.station + 1; at < stations.length && hidden > 0; at++)
    smaller[at] = multiply(
      block(stations[at].link, [0, hidden], [0, place + 1]),
      [...smaller[at - 1], ...own[at - 1]],
      bits,
    );
  return stations.map(
    ({ basis }, at) =>
      (at === pin.station && pin.values) ||
      multiply(block(basis, [0, basis.length], [0, place + 1]), [...smaller[at], ...own[at]], bits).flat(),
  );
}
