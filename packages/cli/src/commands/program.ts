/** The commands, their options and their help. */
import { type Command, Option } from "commander";
import type { Format } from "../report/render.js";
import type { Action } from "./action.js";
import { boundAction, expandAction, recurrencesAction, seriesAction, stokesAction, weylAction } from "./actions.js";
import type { Flags } from "./options.js";
import { sweeping } from "./parameter-sweep.js";

export type Dispatch = (action: Action, flags: Flags, problem: string | undefined) => Promise<void>;

const EXAMPLE_3 = `"y'''' = x^4*(2+sin(x))*y"`;
const ORDER = ["--order <K>", "transform until the error term is O(x^-K)"] as const;
const STEPS = ["--steps <N>", "the number of values in a range A..B (default: 11, or 401 with --plot)"] as const;
const NEAR = ["--near <end>", "the end: inf (the default), -inf, or a constant a, a+ or a-"] as const;
const DIGITS = ["--digits <d>", "proven digits, relative to the largest entry (default: 15)"] as const;
const THREADS = ["--threads <N>", "the threads for a sweep (default: one for each core)"] as const;
const VIA = ["--via <points>", "take the path through z1,z2,…"] as const;

const collected = (value: string, earlier: string[] = []) => [...earlier, value];
const examples = (...lines: string[]) => `\nExamples:\n${lines.map((line) => `  asy ${line}`).join("\n")}`;

export function define(program: Command, dispatch: Dispatch): void {
  program
    .name("asy")
    .description(
      "How the solutions of a linear ODE behave at an end, such as x → ∞, to any order, with the error proven.",
    )
    .addHelpText(
      "after",
      examples(`solve "y'' = x*y" --at 0,10 --digits 20`, `solve ${EXAMPLE_3} --at 40 --digits 7`, "solve --help"),
    )
    .addHelpText(
      "after",
      "\nExit status: 0 done, 1 a bug, 2 bad input, 3 outside the method, 4 not provable with these settings.",
    );

  const command = (name: string, summary: string, action: Action, formats: Format[], ...shown: string[]) => {
    const added = program
      .command(name)
      .description(summary)
      .addHelpText("after", examples(...shown.map((line) => `${name} ${line}`)));
    added.addOption(
      new Option("--format <format>", "the output").choices(["text", "json", "latex", ...formats]).default("text"),
    );
    const limit = ["solve", "connect", "stokes"].includes(name)
      ? "300"
      : ["weyl", "eigen"].includes(name)
        ? "300 for each lambda"
        : "no limit";
    added.option("--effort <seconds>", `stop after this long, with what is proven by then (default: ${limit})`);
    if (name === "recurrences") return added.action((flags) => dispatch(action, flags, undefined));
    return added
      .argument("<problem>", "an equation, a file that holds a problem, or - for standard input")
      .option("--set <name=value>", "give a parameter a value, or define a name (repeatable)", collected)
      .action((problem, flags) => dispatch(action, flags, problem));
  };
  const withAccuracy = (added: Command) =>
    added
      .option(...STEPS)
      .option(...DIGITS)
      .option("--order <K>", "use this order, and give the digits that it proves")
      .option("--from <X>", "apply the asymptotics from this X on")
      .option("--plot <file.svg>", "also plot the values over the range");

  withAccuracy(
    command(
      "solve",
      "each solution's asymptotic form, and its proven values",
      sweeping("solve"),
      ["csv"],
      `${EXAMPLE_3} --at 40 --digits 7`,
      `"x^2 y'' + x y' + (x^2 - nu^2) y = 0" --set nu=1/3 --at 1,2,5 --digits 30`,
      `"x y'' + y' + x y = 0" --near 0 --at 1,2+i`,
      `"y'' = x y, y(0) = 1, y(inf) = 0" --at=-10..4 --plot airy.svg`,
      `"y'' + (k^2 + 3 exp(-x)) y = 0, y(0) = 0, y'(0) = 1" --set k=1..5 --steps 20 --format csv`,
    )
      .option("--where <condition>", "a condition, such as y(0) = 1, y(inf) = 0 or y ~ x at 0 (repeatable)", collected)
      .option(...THREADS)
      .option("--at <points>", "x, or x1,x2,…, or a range A..B; they may be complex")
      .option(...NEAR)
      .option(...VIA)
      .option("--only <ranks>", "compute only these solutions, such as 1 or 1,2"),
  );

  command(
    "series",
    "the exact series x^r exp(p(x)) (1 + …) of each solution",
    seriesAction,
    ["sympy", "mathematica"],
    `"y'' = x y" --through 6`,
    `"-y'' + x^4 y = E y" --through 4 --format sympy`,
    `"x y'' + y' + x y = 0" --near 0 --through 6`,
  )
    .requiredOption("--through <S>", "keep the terms within a factor x^±S of the first")
    .option(...NEAR);

  command(
    "eigen",
    "proven eigenvalues, by their index or near a guess",
    sweeping("eigen"),
    ["csv"],
    `"-y'' + x^4 y" --on=-inf..inf --index 0..3 --digits 20`,
    `"-y'' - y/x = E y" --on 0..inf --below=-1/50`,
    `"-y'' + i x^3 y = E y" --on=-inf..inf --guess 1.2`,
  )
    .requiredOption("--on <A..B>", "the interval; its ends may be singular or infinite")
    .option("--index <indices>", "the numbers of zeros inside, such as 0..9 or 0,10")
    .option("--below <bound>", "every eigenvalue under this bound")
    .option("--guess <values>", "z, or z1,z2,…: a disc near each, with exactly one eigenvalue")
    .option("--where <condition>", "a condition, such as y'(0) = 0 (repeatable)", collected)
    .option("--spectral <name>", "the name of the spectral parameter (default: the one free name)")
    .option("--at <points>", "also give the eigenfunctions at these points, or on a range A..B")
    .option("--digits <d>", "proven digits, relative to the eigenvalue or to 1 (default: 15)")
    .option(...STEPS)
    .option(...THREADS)
    .option("--plot <file.svg>", "also plot the eigenfunctions, or the eigenvalues over the range of a parameter");

  command(
    "connect",
    "the matrix that writes one end's solutions in those of another, proven",
    sweeping("connect"),
    ["csv"],
    `"x y'' + y' + x y = 0" --between 0,inf --digits 20`,
    `"y'' + (k^2 - 2/cosh(x)^2) y = 0" --between=-inf,inf --set k=1/2..2 --steps 4 --format csv`,
  )
    .requiredOption("--between <A,B>", "the two ends: inf, -inf, or constants")
    .option(...VIA)
    .option(...DIGITS)
    .option(...STEPS)
    .option(...THREADS)
    .option("--plot <file.svg>", "also plot the entries over the range of a parameter");

  command(
    "stokes",
    "the Stokes matrix of each singular direction, proven",
    stokesAction,
    ["csv"],
    `"y'' = x y" --digits 20`,
    `"x^3 y'' = y" --near 0`,
  )
    .option(...NEAR)
    .option(...DIGITS);

  withAccuracy(
    command(
      "weyl",
      "the Titchmarsh–Weyl function or matrix on [a, ∞), proven",
      weylAction,
      ["csv"],
      `"-y'' + x^2 y = lambda y" --lambda=3+i/100 --endpoint 0 --digits 30`,
      `"-y'' - x y = lambda y" --lambda=-5+i/10..5+i/10 --steps 101 --endpoint 0 --format csv`,
    )
      .requiredOption("--lambda <values>", "z, or z1,z2,…, or a range A..B")
      .requiredOption("--endpoint <a>", "the left end of the half-line")
      .option("--angle <alpha>", "the boundary angle, for second order (default: 0)")
      .option("--spectral <name>", "the equation's name for the spectral parameter (default: lambda)")
      .option(...THREADS),
  );

  command(
    "expand",
    "every S_m, P_m and D_M, exactly (Algorithm 4.2)",
    expandAction,
    ["sympy", "mathematica"],
    `${EXAMPLE_3} --order 4`,
    `${EXAMPLE_3} --order 20 --at 40 --digits 30 --format json`,
  )
    .requiredOption(...ORDER)
    .option(...NEAR)
    .option("--at <points>", "also give I + P_0 at these points")
    .option(...STEPS)
    .option(...DIGITS);

  command(
    "bound",
    "a proven bound on the error term E_M (Algorithm 4.3)",
    boundAction,
    [],
    `${EXAMPLE_3} --order 5 --from 40 --method paper`,
    `"y'' = x y" --order 40 --from 4 --plot orders.svg`,
  )
    .requiredOption(...ORDER)
    .requiredOption("--from <X>", "the bound holds for x ≥ X, or between X and the end in its own variable")
    .option(...NEAR)
    .addOption(
      new Option("--method <method>", "the paper's inequalities, or the sharp bound")
        .choices(["sharp", "paper"])
        .default("sharp"),
    )
    .option("--plot <file.svg>", "also plot the bound against the order, up to K");

  command(
    "recurrences",
    "the non-commutative recurrences for S_m and E_M (Algorithm 4.1)",
    recurrencesAction,
    [],
    "--theta 1,2 --order 5",
    "--theta 1,3/2 --shifts 1/2,3/2 --order 3 --format latex",
  )
    .requiredOption("--theta <orders>", "the orders of the terms of R, such as 1,3/2")
    .option("--shifts <orders>", "by how much d/dx over ρ raises an order (default: the theta)")
    .requiredOption(...ORDER);
}
