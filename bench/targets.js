// Times the heavier jobs against a baseline. Usage: node bench/targets.js [RUNS] [FOLDER with a build of commit 4b9cba7]
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { APERY, asy, EXAMPLE_3, header, here, median, QUARTIC, row, time } from "./measure.js";

const [runs, released] = [Number(process.argv[2] ?? 3), process.argv[3]];

const OLD = [
  ["Airy at 0, 3000 digits", "solve", "y'' = x y", "--at", "0", "--digits", "3000"],
  ["x⁴ at 0, 1000 digits", "solve", "-y'' + x^4 y = 1.06 y", "--at", "0", "--digits", "1000"],
  ["Regge–Wheeler at 3, 1000 digits", "solve", here("../examples/regge-wheeler.json"), "--at", "3", "--digits", "1000"],
  ["Yukawa at 1, 300 digits", "solve", "y'' = (1 - 2 exp(-x)/x) y", "--at", "1", "--digits", "300"],
  ["Airy at −10000", "solve", "y'' = x y", "--at=-10000"],
  ["Example 3 at 0, 40 digits", "solve", EXAMPLE_3, "--at", "0", "--digits", "40"],
  ["Bessel's series through 999", "series", "x^2 y'' + x y' + (x^2 - 1/9) y = 0", "--through", "999"],
];
const NEW = [
  ["Apéry's connection, 1000 digits", "connect", APERY, "--between=0,17-12*sqrt(2)", "--digits", "1000"],
  ["x⁴, indices 0 to 9, 30 digits", ...QUARTIC, "--index", "0..9", "--digits", "30"],
  ["x⁴, index 1000", ...QUARTIC, "--index", "1000"],
];

const gp = { command: "gp", args: ["-q", "-f", "-s", "2G", here("peers/example3.gp")], input: "bench(20)" };
const hasGp = spawnSync("gp", ["--version"]).status === 0;

/** The two run in turn, so that a busy spell slows both. A baseline that takes long runs only every third time. */
function report(name, args, baseline, against, every) {
  const [own, other] = [[], []];
  for (let run = 0; run < runs; run++) {
    own.push(time(asy(...args)).seconds);
    if (baseline && run % every === 0) other.push(time(baseline).seconds);
  }
  const [ours, theirs] = [own, other].map(median);
  row(
    name,
    `${ours.toFixed(2)} s`,
    ...(baseline ? [against, `${theirs.toFixed(2)} s`, (theirs / ours).toFixed(1)] : ["", "", ""]),
  );
}

header("Work", "asy", "Baseline", "Its time", "Baseline ÷ asy");
for (const [name, ...args] of OLD) {
  const old = released && { command: process.execPath, args: [join(released, "apps/asy/bin/asy.js"), ...args] };
  report(name, args, old, "4b9cba7", 3);
}
for (const [name, ...args] of NEW) report(name, args, hasGp && gp, "PARI/GP, Example 3 to order 20", 1);
