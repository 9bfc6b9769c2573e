// The library's messages name the command's flags and a job's fields. These are the page's names for them.

import type { Kind } from "./kinds.js";

const NO_ROLE: string = "ignore";

export function roleName(role: string): string {
  return role === NO_ROLE ? "not used" : role.replace(/[-_]/g, " ");
}

export function reworded(message: string, kind: Kind): string {
  const fields = [...kind.fields, ...kind.more];
  const label = (path: string): string | undefined =>
    fields.find((it) => ("path" in it ? it.path === path : path in Object.values(it.choices)[0]))?.label;
  const setting = (text: string, key: string): string => {
    const name = label(`rules.${key.replaceAll("-", "_")}`) ?? label(key.replaceAll("-", "_"));
    return name ? `the setting “${name}”` : text;
  };
  const outside = (text: string): string =>
    text
      .replace(
        /\b(items|stock), line (\d+)/g,
        (_, table: "items" | "stock", row: string) => `${kind[table].title}, row ${row}`,
      )
      .replace(/--column\b/g, "the list above each column")
      .replace(/--worksheet or --stock-worksheet chooses/, "copy and paste the cells of another")
      .replace(/--group-by gives it one/, "the role “material” gives it one")
      .replace(/with --unit\b/, "in the header, as in “Length (mm)”")
      .replace(/--([a-z-]+)(?: comma| point)?/g, setting)
      .replace(/`([a-z_]+)`/g, setting)
      .replace(/\brules\.([a-z_]+)/g, setting);
  const flag = (_: string, name: string | undefined, number: string | undefined, role: string): string =>
    `“${roleName(role)}” above ${name === undefined ? `column ${number ?? ""}` : `"${name}"`}`;
  // What is in quotes is the user's own text.
  const parts = message.replace(/--column (?:"([^"]*)|(\d+))=([a-z_0-9]+)"?/g, flag).split(/("(?:[^"\\]|\\.)*")/);
  return parts.map((part, index) => (index % 2 ? part : outside(part))).join("");
}
