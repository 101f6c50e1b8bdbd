/** All that the user has typed, and its form as a link. */

export const DEFAULT_FIELDS = {
  view: "solve",
  problem: "y'' = x y",
  at: "0, 10",
  digits: "20",
  left: "-12",
  right: "3",
  start: "4",
  order: "40",
  low: "-1",
  high: "12",
  epsilon: "0.1",
  steps: "261",
  endpoint: "0",
  angle: "0",
  near: "inf",
  where: "",
  through: "3",
  via: "",
  only: "",
  between: "-inf, inf",
  on: "-inf..inf",
  by: "index",
  levels: "0..3",
  below: "10",
  guess: "1",
  span: "-4..4",
  spectral: "",
};

export type Fields = Readonly<Record<keyof typeof DEFAULT_FIELDS, string>>;
export type FieldName = keyof Fields;
export const FIELD_NAMES = Object.keys(DEFAULT_FIELDS) as FieldName[];

const SEARCHES = ["index", "below", "guess"] as const;
/** The way in which eigenvalues are asked for. */
export const searchOf = ({ by }: Fields): (typeof SEARCHES)[number] =>
  SEARCHES.find((known) => known === by) ?? "index";

const VIEWS = ["solve", "connect", "stokes", "eigen", "weyl"] as const;
export type View = (typeof VIEWS)[number];
export const viewOf = ({ view }: Fields): View => VIEWS.find((known) => known === view) ?? "solve";

/** The conditions, in the views that have a field for them. */
export const conditionsOf = ({ view, where }: Fields): string[] =>
  (view === "solve" || view === "eigen") && where.trim() ? [where] : [];

export interface State {
  readonly fields: Fields;
  readonly parameters: Readonly<Record<string, string>>;
}

export const fieldsFrom = (read: (name: FieldName) => string | null | undefined): Fields =>
  Object.fromEntries(FIELD_NAMES.map((name) => [name, read(name) ?? DEFAULT_FIELDS[name]])) as Fields;

const PARAMETER = "set.";

/** Every field is written out, so that a link means the same whatever the defaults are. */
export function toHash({ fields, parameters }: State): string {
  const pairs = [
    ...Object.entries(fields),
    ...Object.entries(parameters).map(([name, value]) => [PARAMETER + name, value]),
  ];
  return `#${new URLSearchParams(pairs)}`;
}

export function fromHash(hash: string): State | undefined {
  const query = new URLSearchParams(hash.replace(/^#/, ""));
  if (!query.has("problem")) return undefined;
  const parameters = [...query]
    .filter(([key]) => key.startsWith(PARAMETER))
    .map(([key, value]) => [key.slice(PARAMETER.length), value]);
  const fields = fieldsFrom((name) => query.get(name));
  return {
    fields: { ...fields, view: viewOf(fields), by: searchOf(fields) },
    parameters: Object.fromEntries(parameters),
  };
}
