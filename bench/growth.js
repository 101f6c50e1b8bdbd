// How time and memory grow with the size of a job. Usage: node bench/growth.js [WORD], where WORD picks some of the jobs.
import { APERY, asy, EXAMPLE_3, HARMONIC, header, here, QUARTIC, row, time } from "./measure.js";

const REPORT_MEMORY =
  'data:text/javascript,process.on("exit",()=>console.error("peak",process.resourceUsage().maxRSS))';
const AIRY = "y'' = x y";

const JOBS = [
  ["`expand` Example 3, order", [6, 15, 30, 60], (K) => ["expand", EXAMPLE_3, "--order", K]],
  [
    "`expand` unstructured.json, order",
    [4, 12, 24, 40],
    (K) => ["expand", here("peers/unstructured.json"), "--order", K],
  ],
  ["`bound` Example 3, order", [5, 12, 25, 50], (K) => ["bound", EXAMPLE_3, "--order", K, "--from", 100]],
  [
    "`series` Bessel with symbolic ν, through",
    [10, 30, 100],
    (S) => ["series", here("../examples/bessel.txt"), "--through", S],
  ],
  ["`recurrences` θ = (1, 2), order", [40, 130, 400], (K) => ["recurrences", "--theta", "1,2", "--order", K]],
  ["`solve` y⁽ⁿ⁾ = x y at 0, n", [2, 4, 10], (n) => ["solve", `y^(${n}) = x y`, "--at", 0]],
  ["`solve` x⁴ at 0, digits", [100, 1000, 10000], (d) => ["solve", "-y'' + x^4 y = 1.06 y", "--at", 0, "--digits", d]],
  ["`solve` Airy at 0, digits", [30, 300, 3000, 10000], (d) => ["solve", AIRY, "--at", 0, "--digits", d]],
  ["`solve` Example 3 at 0, digits", [4, 15, 40], (d) => ["solve", EXAMPLE_3, "--at", 0, "--digits", d]],
  ["`solve` Airy on −20..20, points", [400, 4000, 40000], (N) => ["solve", AIRY, "--at=-20..20", "--steps", N]],
  ["`solve` Airy, at", [-100, -10000, -1000000], (x) => ["solve", AIRY, `--at=${x}`]],
  [
    "`solve` y″ = −x² (1.01 + cos x) y, digits",
    [2, 8, 15],
    (d) => ["solve", "y'' = -x^2 (1.01 + cos(x)) y", "--at", 1, "--digits", d],
  ],
  [
    "`solve` y″ = −x³ (2 + sin x²) y, digits",
    [2, 8],
    (d) => ["solve", "y'' = -x^3 (2 + sin(x^2)) y", "--at", 1, "--digits", d],
  ],
  [
    "`connect` Apéry, digits",
    [100, 1000, 10000],
    (d) => ["connect", APERY, "--between=0,17-12*sqrt(2)", "--digits", d],
  ],
  ["`eigen` x⁴, index", [10, 1000, 10000], (n) => [...QUARTIC, "--index", n]],
  ["`eigen` x⁴, levels", [1, 10, 100], (N) => [...QUARTIC, "--index", `0..${N - 1}`, "--digits", 30]],
  ["`eigen` x⁴, digits of level 0", [30, 300, 3000], (d) => [...QUARTIC, "--index", 0, "--digits", d]],
  [
    "`weyl` q = x², values of λ",
    [20, 200, 2000],
    (N) => ["weyl", HARMONIC, "--lambda=i..20+i", "--steps", N, "--endpoint", 0],
  ],
];

header("Job", "Size: seconds, peak MB");
for (const [name, sizes, argsFor] of JOBS.filter(([name]) => name.includes(process.argv[2] ?? ""))) {
  const cells = sizes.map((size) => {
    const { command, args } = asy(...argsFor(size).map(String), "--format", "json");
    const { seconds, stderr } = time({ command, args: ["--import", REPORT_MEMORY, ...args] });
    const peak = Math.max(...[...stderr.matchAll(/peak (\d+)/g)].map(([, kilobytes]) => Number(kilobytes)));
    return `**${size}**: ${seconds.toFixed(1)} s, ${Math.round(peak / 1024)}`;
  });
  row(name, cells.join("; "));
}
