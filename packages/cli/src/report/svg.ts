/** Charts as one SVG figure, in black and one colour, with dashes so that it survives a monochrome print. */
import { scaleLinear } from "d3-scale";
import type { Chart, Curve } from "./panel.js";

const [WIDTH, HEIGHT] = [640, 280];
/** The left margin has the labels of the ticks besides. */
const MARGIN = { left: 36, right: 24, top: 36, bottom: 48 };
/** Room for one character, for one line of the small type, and for a sample of a curve in the key. */
const ROOM = { character: 8, line: 12, sample: 32 };
const STYLES = ['stroke="#000"', 'stroke="#0b5cad" stroke-dasharray="6 3"'];

const styleOf = (j: number, count: number) => STYLES[count > 2 ? Number(j === 0) : j];
const escaped = (text: string) => text.replace(/[&<>"]/g, (c) => `&#${c.charCodeAt(0)};`);
const at = (value: number) => value.toFixed(2);
const minus = (text: string) => text.replace(/-/g, "−");
const label = (x: number, y: number, anchor: string, content: string, more = "") =>
  `<text x="${at(x)}" y="${at(y)}" text-anchor="${anchor}"${more}>${content}</text>`;

function extent(values: readonly number[]): [number, number] {
  const finite = values.filter(Number.isFinite);
  if (finite.length === 0) return [0, 1];
  const [low, high] = [finite.reduce((a, b) => Math.min(a, b)), finite.reduce((a, b) => Math.max(a, b))];
  return high > low ? [low, high] : [low - (Math.abs(low) || 1), high + (Math.abs(low) || 1)];
}

function path({ points }: Curve, x: (value: number) => number, y: (value: number) => number): string {
  return points
    .map(([a, b], j) =>
      Number.isFinite(b) ? `${Number.isFinite(points[j - 1]?.[1]) ? "L" : "M"}${at(x(a))} ${at(y(b))}` : "",
    )
    .join("");
}

const number = (value: number) =>
  minus(
    value !== 0 && (Math.abs(value) >= 1e6 || Math.abs(value) < 1e-4)
      ? value.toExponential().replace("e+", "e")
      : `${value}`,
  );

const lengthOf = (text: string) => ROOM.character * text.length;

/** Every k-th tick, for the least k that keeps the labels apart and inside the figure. */
function spaced(ticks: readonly number[], x: (value: number) => number, width: number): number[] {
  const room = Math.max(0, ...ticks.map((tick) => lengthOf(number(tick))));
  const inside = [...new Set(ticks)].filter((tick) => x(tick) >= room / 2 && x(tick) <= width - room / 2);
  const stride = inside.length > 1 ? Math.ceil((room + ROOM.character) / (x(inside[1]) - x(inside[0]))) : 1;
  return inside.filter((_, j) => j % stride === 0);
}

/** A key has no room for many curves, so each is named at its right end, unless another name is there. */
function tags(curves: readonly Curve[], x: (value: number) => number, y: (value: number) => number): string[] {
  const taken: number[] = [];
  return curves.flatMap((curve) => {
    const last = curve.points.findLast(([, b]) => Number.isFinite(b));
    if (!last) return [];
    const height = Math.max(MARGIN.top + ROOM.line, y(last[1]) - 4);
    if (taken.some((other) => Math.abs(other - height) < ROOM.line)) return [];
    taken.push(height);
    return [label(x(last[0]) - 3, height, "end", escaped(curve.label), ' font-size="10"')];
  });
}

function panel({ title, xLabel, yLabel, logarithmic, discrete, curves }: Chart, width: number): string[] {
  const points = curves.flatMap((curve) => curve.points);
  const [right, top, bottom] = [width - MARGIN.right, MARGIN.top, HEIGHT - MARGIN.bottom];
  const [low, high] = extent(points.map(([, b]) => b));
  const y = scaleLinear(logarithmic ? [Math.floor(low), Math.ceil(high)] : [low, high], [bottom, top]).nice(5);
  const yTicks = [...new Set(y.ticks(5))].filter((tick) => !logarithmic || Number.isInteger(tick));
  const left = MARGIN.left + Math.max(0, ...yTicks.map((tick) => lengthOf(logarithmic ? `10${tick}` : number(tick))));
  const x = scaleLinear(extent(points.map(([a]) => a)), discrete ? [left + 12, right - 12] : [left, right]);
  const yText = (value: number) =>
    logarithmic ? `10<tspan dy="-6" font-size="10">${minus(`${value}`)}</tspan>` : number(value);
  const rule = (x1: number, y1: number, x2: number, y2: number, style = 'stroke="#ddd"') =>
    `<path d="M${at(x1)} ${at(y1)}L${at(x2)} ${at(y2)}" ${style}/>`;
  const marks = (curve: Curve) =>
    curve.points
      .filter(([, b]) => Number.isFinite(b))
      .map(([a, b]) => `<circle cx="${at(x(a))}" cy="${at(y(b))}" r="2.5"/>`);
  const entry = ROOM.sample + Math.max(0, ...curves.map((curve) => lengthOf(`${curve.label} `)));
  const isKeyBesideTitle = left + lengthOf(`${title} `) <= right - 2 * entry;
  const key = (curve: Curve, j: number) => {
    const [start, line] = [right - (2 - j) * entry, isKeyBesideTitle ? top - 10 : top - 24];
    return [
      rule(start, line - 4, start + ROOM.sample - 6, line - 4, styleOf(j, curves.length)),
      label(start + ROOM.sample, line, "start", escaped(curve.label)),
    ];
  };
  return [
    ...spaced(x.ticks(7), x, width).flatMap((tick) => [
      rule(x(tick), top, x(tick), bottom),
      label(x(tick), bottom + 17, "middle", number(tick)),
    ]),
    ...yTicks.flatMap((tick) => [
      rule(left, y(tick), right, y(tick)),
      label(left - 7, y(tick) + 4, "end", yText(tick)),
    ]),
    `<rect x="${left}" y="${top}" width="${right - left}" height="${bottom - top}" fill="none" stroke="#000"/>`,
    ...curves.map(
      (curve, j) =>
        `<path d="${path(curve, x, y)}" fill="none" stroke-width="1.4" stroke-linejoin="round" ${styleOf(j, curves.length)}/>`,
    ),
    ...(discrete ? curves.flatMap(marks) : []),
    ...(curves.length === 2 ? curves.flatMap(key) : []),
    ...(curves.length > 2 ? tags(curves, x, y) : []),
    label(left, top - 10, "start", escaped(title), ' font-weight="bold"'),
    label((left + right) / 2, HEIGHT - 10, "middle", escaped(xLabel)),
    label(-(top + bottom) / 2, 18, "middle", escaped(yLabel), ' transform="rotate(-90)"'),
  ];
}

/** The panels one below the other, `width` pixels wide. */
export function asSvg(charts: readonly Chart[], width = WIDTH): string {
  const height = HEIGHT * charts.length;
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${width} ${height}" width="${width}" height="${height}" font-family="serif" font-size="14" role="img">`,
    `<title>${escaped(charts.map(({ title }) => title).join("; "))}</title>`,
    `<rect width="${width}" height="${height}" fill="#fff"/>`,
    ...charts.flatMap((chart, j) => [`<g transform="translate(0 ${HEIGHT * j})">`, ...panel(chart, width), "</g>"]),
    "</svg>\n",
  ].join("\n");
}
