/** The form: reading and filling it, its fields for parameters, and errors at their place. */
import { AsyError, freeParameters, type Place, readProblem } from "@asy/transform";
import { element, find } from "./dom.js";
import type { Target } from "./messages.js";
import { spectralName } from "./spectral-name.js";
import { conditionsOf, FIELD_NAMES, fieldsFrom, type State } from "./state.js";
import { inPageWords } from "./wording.js";

export const form = find("#form", HTMLFormElement);
export const problemField = find("textarea", HTMLTextAreaElement);
const parameterFields = find("#parameters", HTMLDivElement);
/** The value of every parameter that was typed, even if the equation has since lost its name. */
const remembered = new Map<string, string>();

const control = (name: string) => form.elements.namedItem(name) as HTMLInputElement | RadioNodeList;
const parameterInputs = () => [...parameterFields.querySelectorAll("input")];
const typedParameters = () =>
  Object.fromEntries(parameterInputs().map((input) => [input.dataset.parameter ?? "", input.value]));

export function readState(): State {
  const given = Object.entries(typedParameters()).filter(([, value]) => value.trim() !== "");
  return { fields: fieldsFrom((name) => control(name).value), parameters: Object.fromEntries(given) };
}

/** Shows the fields of the current view, and one for each parameter of the equation if it can be read. */
export function updateFields(values: State["parameters"] = typedParameters()): void {
  const { fields } = readState();
  for (const [name, value] of Object.entries(values)) remembered.set(name, value);
  for (const group of form.querySelectorAll<HTMLElement>("[data-view]"))
    group.hidden =
      !group.dataset.view?.split(" ").includes(fields.view) || (group.dataset.by ?? fields.by) !== fields.by;
  let names = Object.keys(values);
  try {
    const free = freeParameters(readProblem(fields.problem, { where: conditionsOf(fields) }));
    names = free.filter((name) => name !== spectralName(fields, free));
  } catch (failure) {
    if (!(failure instanceof AsyError)) throw failure;
  }
  const labels = names.map((name) => {
    const input = parameterInputs().find((old) => old.dataset.parameter === name) ?? element("input", "");
    input.dataset.parameter = name;
    input.value = remembered.get(name) ?? "";
    return input.parentElement ?? element("label", "", name, input);
  });
  const unchanged =
    labels.length === parameterInputs().length &&
    parameterInputs().every((input, j) => input.parentElement === labels[j]);
  if (!unchanged) parameterFields.replaceChildren(...labels);
}

export function writeState({ fields, parameters }: State): void {
  for (const name of FIELD_NAMES) control(name).value = fields[name];
  remembered.clear();
  updateFields(parameters);
}

export function clearErrors(): void {
  for (const error of form.querySelectorAll(".error")) error.remove();
  for (const field of form.querySelectorAll("[aria-invalid]")) field.removeAttribute("aria-invalid");
}

type TextField = HTMLInputElement | HTMLTextAreaElement;

/** The target, unless the faulty text is in another field. */
function fieldFor(target: Target, place: Place | undefined): TextField {
  const shown = [...form.querySelectorAll<TextField>("textarea, input:not([type=radio])")].filter(
    (field) => !field.closest("[hidden]"),
  );
  const named =
    target === "parameters"
      ? parameterInputs().find(({ value }) => value.trim() === "")
      : shown.find(({ name }) => name === target);
  const holds = ({ value }: TextField) => place !== undefined && place.text !== "" && value.includes(place.text);
  if (named && holds(named)) return named;
  return (
    shown.find((field) => holds(field) && field.value === place?.text) ?? shown.find(holds) ?? named ?? problemField
  );
}

/** Puts the message under its field, with the fault marked. */
export function showError(target: Target, text: string, place?: Place): void {
  if ([...form.querySelectorAll(".error p")].some((said) => said.textContent === inPageWords(text))) return;
  const field = fieldFor(target, place);
  const error = element("div", "error", element("p", "", inPageWords(text)));
  error.role = "alert";
  field.setAttribute("aria-invalid", "true");
  field.closest("details")?.setAttribute("open", "");
  field.closest("label")?.after(error);
  if (!place) return;
  const { text: whole, start, end } = place;
  const mark = element("mark", "", whole.slice(start, end) || " ");
  error.append(element("pre", "", whole.slice(0, start), mark, whole.slice(end)));
  const offset = field.value.indexOf(whole);
  if (offset >= 0 && document.activeElement === field) field.setSelectionRange(offset + start, offset + end);
}
