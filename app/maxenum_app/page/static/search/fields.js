// A form made from a JSON Schema. A field is {element, value()}; an empty one gives undefined.

import { html, prose } from "../base/dom.js";
import { words } from "../base/format.js";

/** `special` maps a property's name to a function that makes its field, like those below. */
export function schemaForm(schema, values = {}, special = {}) {
  const fields = Object.entries(schema.properties ?? {}).map(([name, declared]) => {
    const spec = {
      ...simplified(declared, schema),
      title: schema.$titled ? declared.title : label(name),
      required: schema.required?.includes(name),
    };
    const make = special[name] ?? fieldFor(spec);
    return [name, make(spec, values[name] ?? spec.default ?? undefined)];
  });
  return {
    element: html(
      "div.fields",
      fields.map(([, field]) => field.element),
    ),
    values() {
      const entries = fields.map(([name, field]) => [name, field.value()]);
      return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
    },
  };
}

const label = (name) => (name.length === 1 ? name : words(name));

/** Follows a reference, and reads "X or null" as X. */
function simplified(spec, schema) {
  const { $ref, anyOf, ...own } = spec;
  if ($ref) return { ...simplified(schema.$defs[$ref.split("/").at(-1)], schema), ...own };
  const choices = anyOf?.filter((choice) => choice.type !== "null") ?? [];
  const only = choices.length === 1 ? choices[0] : choices.find(({ type }) => type === "string");
  return only ? { ...simplified(only, schema), ...own } : own;
}

function fieldFor(spec) {
  if (spec.enum) return choiceField;
  if (spec.type === "boolean") return spec.default === null ? yesNoField : checkboxField;
  if (spec.type === "integer" || spec.type === "number") return numberField;
  return spec.type === "string" ? textField : jsonField;
}

let hints = 0;

/** A control with its label above and its description below. */
export function labelled(spec, control) {
  const hint =
    spec.description && html("small", { id: `hint-${++hints}` }, prose(spec.description));
  if (hint) control.setAttribute("aria-describedby", hint.id);
  const title = html("span", spec.title);
  const parts = control.type === "checkbox" ? [control, title] : [title, control];
  return html("div.field", { class: control.type }, html("label", parts), hint);
}

function checkboxField(spec, value) {
  const input = html("input", { type: "checkbox", checked: value });
  return { element: labelled(spec, input), value: () => input.checked };
}

function numberField(spec, value) {
  const whole = spec.type === "integer";
  const least = spec.minimum ?? (whole ? spec.exclusiveMinimum + 1 : spec.exclusiveMinimum);
  const input = html("input", {
    type: "number",
    step: whole ? 1 : "any",
    min: Number.isFinite(least) && least,
    max: spec.maximum,
    required: spec.required,
    placeholder: spec.placeholder,
    value,
  });
  return {
    element: labelled(spec, input),
    value: () => (input.value === "" ? undefined : input.valueAsNumber),
  };
}

export function choiceField(spec, value, describe = String) {
  const choices = spec.default == null && !spec.required ? [undefined, ...spec.enum] : spec.enum;
  const option = (choice) =>
    html(
      "option",
      { selected: choice === value },
      choice === undefined ? "automatic" : describe(choice),
    );
  const select = html("select", choices.map(option));
  return { element: labelled(spec, select), value: () => choices[select.selectedIndex] };
}

const yesNoField = (spec, value) =>
  choiceField({ ...spec, enum: [true, false] }, value, (choice) => (choice ? "yes" : "no"));

/** `parse` turns the text into the value, and throws where it cannot. */
export function textField(spec, text, parse = String) {
  const input = html(spec.lines ? "textarea" : "input", {
    rows: spec.lines,
    required: spec.required,
    placeholder: spec.placeholder,
    spellcheck: "false",
    autocapitalize: "off",
  });
  input.value = text ?? "";
  function value() {
    try {
      return input.value === "" ? undefined : parse(input.value);
    } catch (error) {
      throw new Error(`${spec.title}: ${error.message}`);
    }
  }
  return { element: labelled(spec, input), value };
}

const jsonField = (spec, value) =>
  textField({ placeholder: "JSON", lines: 3, ...spec }, JSON.stringify(value), JSON.parse);
