/** The form: reading and filling it, its fields for parameters, and errors at their place. */
import { AsyError, freeParameters, type Place, readProblem } from "@asy/transform";
import { element, find } from "./dom.js";
import { FIELD_NAMES, fieldsFrom, type State } from "./state.js";

export const form = find("#form", HTMLFormElement);
export const problemField = find("textarea", HTMLTextAreaElement);
const parameterFields = find("#parameters", HTMLDivElement);
const error = find("#error", HTMLDivElement);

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
  const view = control("view").value;
  for (const group of form.querySelectorAll<HTMLElement>("[data-view]")) group.hidden = group.dataset.view !== view;
  let names = Object.keys(values);
  try {
    names = freeParameters(readProblem(problemField.value)).filter((name) => view !== "weyl" || name !== "lambda");
  } catch (failure) {
    if (!(failure instanceof AsyError)) throw failure;
  }
  const labels = names.map((name) => {
    const input = parameterInputs().find((old) => old.dataset.parameter === name) ?? element("input", "");
    input.dataset.parameter = name;
    input.value = Object.hasOwn(values, name) ? values[name] : "";
    return input.parentElement ?? element("label", "", name, input);
  });
  const unchanged =
    labels.length === parameterFields.children.length &&
    labels.every((label, j) => label === parameterFields.children[j]);
  if (!unchanged) parameterFields.replaceChildren(...labels);
}

export function writeState({ fields, parameters }: State): void {
  for (const name of FIELD_NAMES) control(name).value = fields[name];
  updateFields(parameters);
}

export function clearError(): void {
  form.append(error);
  error.replaceChildren();
  for (const field of form.querySelectorAll("[aria-invalid]")) field.removeAttribute("aria-invalid");
}

/** Puts the message under the field that holds the faulty text, with the fault marked. */
export function showError(text: string, place?: Place): void {
  error.replaceChildren(element("p", "", text));
  if (!place) return;
  const { start, end } = place;
  error.append(
    element(
      "pre",
      "",
      place.text.slice(0, start),
      element("mark", "", place.text.slice(start, end) || " "),
      place.text.slice(end),
    ),
  );
  const fields = [
    ...form.querySelectorAll<HTMLInputElement | HTMLTextAreaElement>("textarea, .fields:not([hidden]) input"),
  ];
  const field =
    fields.find(({ value }) => value === place.text) ??
    fields.find(({ value }) => place.text !== "" && value.includes(place.text));
  if (!field) return;
  const offset = field.value.indexOf(place.text);
  field.setAttribute("aria-invalid", "true");
  (field.closest(".fields") ?? field.closest("label"))?.after(error);
  field.focus();
  field.setSelectionRange(offset + start, offset + end);
}
