// The form of a job's rules.

import { element } from "./dom.js";
import type { Field, Kind, Settings } from "./kinds.js";

/** The contents of its section. They write into `settings`, and then call `changed`. */
export function settingsForm(kind: Kind, settings: Settings, changed: () => void): HTMLElement[] {
  const set = (values: Settings): void => {
    Object.assign(settings, values);
    changed();
  };
  const fields = (all: Field[]): HTMLElement => {
    const labels = all.map((it) => element("label", {}, element("span", {}, it.label), control(it, settings, set)));
    return element("div", { className: "fields" }, ...labels);
  };
  const paths = [...kind.fields, ...kind.more].flatMap((it) =>
    "path" in it ? it.path : Object.keys(Object.values(it.choices)[0]),
  );
  const others = Object.entries(settings)
    .filter(
      ([path, value]) => !paths.includes(path) && !["format", "notes"].includes(path) && value !== kind.settings[path],
    )
    .map(([path, value]) => `${path.replace(/.*\./, "")} ${JSON.stringify(value).slice(0, 60)}`);
  return [
    element("h2", {}, "Settings"),
    fields(kind.fields),
    element("details", {}, element("summary", {}, "More settings"), fields(kind.more)),
    element("p", { className: "hint", hidden: others.length === 0 }, `The opened job also has: ${others.join(", ")}.`),
  ];
}

function control(field: Field, settings: Settings, set: (values: Settings) => void): HTMLElement {
  if ("path" in field) {
    const value = ([settings[field.path] ?? ""].flat() as (string | number)[]).join("x");
    const input = element("input", { name: field.path, value, placeholder: field.placeholder, autocomplete: "off" });
    input.oninput = () => set({ [field.path]: input.value.trim() || undefined });
    return input;
  }
  const choices = Object.entries(field.choices);
  const own = Object.fromEntries(Object.keys(choices[0][1]).map((path) => [path, settings[path]]));
  const isOwn = ([, values]: [string, Settings]): boolean =>
    Object.keys(own).every((path) => values[path] === own[path]);
  if (!choices.some(isOwn)) choices.push([Object.values(own).join(" ").trim() || "Not stated", own]);
  const select = element(
    "select",
    {},
    ...choices.map((choice) => element("option", { selected: isOwn(choice) }, choice[0])),
  );
  select.onchange = () => set(choices[select.selectedIndex][1]);
  return select;
}
