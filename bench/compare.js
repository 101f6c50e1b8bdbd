// Times asy against each peer, start-up included, alternating between the two. Usage: node bench/compare.js [RUNS]
import { spawnSync } from "node:child_process";
import { asy, EXAMPLE_3, HARMONIC, header, here, median, row, time } from "./measure.js";

const runs = Number(process.argv[2] ?? 5);

const gp = (input) => ({
  command: "gp",
  args: ["-q", "-f", "-s", "2G", here("peers/example3.gp")],
  input,
  probe: ["--version"],
  needs: "pari-gp",
});
const mpmath = {
  command: "/usr/bin/python3",
  args: [here("peers/weyl_mpmath.py")],
  probe: ["-c", "import mpmath, gmpy2"],
  needs: "python3-mpmath and python3-gmpy2",
};
const node = { command: process.execPath, args: ["-e", "0"], probe: ["--version"] };
const weyl = (...args) => asy("weyl", HARMONIC, "--endpoint", "0", "--digits", "30", "--format", "json", ...args);

const WORK = [
  {
    name: "expand Example 3, order 30",
    ours: asy("expand", EXAMPLE_3, "--order", "30", "--format", "json"),
    peer: gp("bench(30)"),
    peerName: "PARI/GP",
  },
  {
    name: "expand unstructured.json, order 24",
    ours: asy("expand", here("peers/unstructured.json"), "--order", "24", "--format", "json"),
    peer: gp("unstructured(); bench(24)"),
    peerName: "PARI/GP",
  },
  {
    name: "weyl for q = x², one λ, 30 digits",
    ours: weyl("--lambda=3+i/100"),
    peer: mpmath,
    peerName: "mpmath, unproven",
  },
  {
    name: "the same for 200 values of λ",
    ours: weyl("--lambda=i/100..20+i/100", "--steps", "200"),
    peer: mpmath,
    times: 200,
    peerName: "200 × mpmath's median",
  },
  {
    name: "solve Example 3, order 5, at 40",
    ours: asy("solve", EXAMPLE_3, "--order", "5", "--at", "40"),
    peer: node,
    peerName: "node -e 0",
  },
];

header("Work", "asy", "Peer", "Peer's time", "Peer ÷ asy");
for (const { name, ours, peer, peerName, times = 1 } of WORK) {
  const present = spawnSync(peer.command, peer.probe).status === 0;
  const pairs = Array.from({ length: runs }, () => [time(ours).seconds, present ? times * time(peer).seconds : 0]);
  const [own, other] = [0, 1].map((side) => median(pairs.map((pair) => pair[side])));
  const compared = present
    ? [`${other.toFixed(2)} s`, (other / own).toFixed(2)]
    : [`missing: install ${peer.needs}`, ""];
  row(name, `${own.toFixed(2)} s`, peerName, ...compared);
}
