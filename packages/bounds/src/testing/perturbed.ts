/** Systems in which one part of the error term outweighs the others, so that a bound without it is false. */

/** Z′ = ρ (D + R) Z, with the rows of R between semicolons. */
const system = (rho, R, D = [1, -1]) => ({ rho, D, R: R.split("; ").map((row) => row.split(", ")) });

/** With this ρ the derivative of a transformation is of high order. */
const steep = (R, D) => system("x^8", R, D);

/** What dominates, the system, and K. */
export const LOPSIDED = [
  ["a product with R", steep("0, 1/x; 1/x, 0"), 2],
  ["a product with a later term", steep("0, 1/x^3; 1/x + 30/x^2, 0"), 4],
  ["a product with Δ", steep("0, 0, 0; 0, 1/x, 1/(10 x); 0, 0, -1/x", [0, 1, -1]), 2],
  ["the derivative", system(1, "0, 1/(100 x); 0, 0"), 2],
  ["the derivative of a periodic factor", system("x", "0, sin(x)/(100 x); 0, 0"), 2],
  ["E_1", steep("1/x^2, 1/x^2; 0, 0"), 2],
  ["E_1 between T⁻¹ and T", steep("1000/x^2, 1/x; -1/x, -1000/x^2"), 2],
  ["E_1 between later terms of T", steep("1000/x^3, 1/(1000 x) + 1/x^2; -1/x^2, -1000/x^3"), 3],
  ["E_1 of an order outside σ", steep("1/x^(3/2), 1/(100 x); 0, 0"), "3/2"],
  ["a product of lower order than E_1", steep("1/x^5, 1/x; 1/x, 0"), 2],
  ["a full row of R", steep("0, 10/x, 10/x; 0, 0, 1/x; 0, 1/x, 0", [100, 1, -1]), 2],
  ["a full row of T", steep("0, 1/x, 1/x; -1/x, 0, 0; -1/x, 0, 0", [0, 1, "101/100"]), 2],
  ["a full row of the derivative", system(1, "0, 1/(100 x), 1/(100 x); 0, 0, 0; 0, 0, 0", [0, 1, -1]), 2],
  ["nothing, for Airy's equation", "y'' = x y", 6],
  ["nothing, with a root", "y'' = sqrt(4 + x^2) y", 3],
];
