// The types of a job's document, from the library's JSON Schema, so that a new field needs no edit here.

/**
 * @typedef {object} Schema
 * @property {string | string[]} [type]
 * @property {string} [$ref]
 * @property {string} [description]
 * @property {unknown} [const]
 * @property {unknown[]} [enum]
 * @property {Schema} [items]
 * @property {string[]} [required]
 * @property {Record<string, Schema>} [properties]
 * @property {Record<string, Schema>} [$defs]
 */

/** @type {Record<string, string>} The definitions that have a name of their own. */
const NAMED = { stock: "JobStock", item: "JobItem", rules: "JobRules", limits: "JobLimits" };

/** @type {(root: Schema) => string} */
export function jobTypes(root) {
  const definitions = root.$defs ?? {};

  /** @type {(schema: Schema) => string} */
  const comment = ({ description }) => (description ? `/** ${description} */\n` : "");

  /** @type {(schema: Schema) => string} */
  const fields = ({ properties = {}, required = [] }) => {
    const lines = Object.entries(properties).map(([name, field]) => {
      const [mark, absent] = required.includes(name) ? ["", ""] : ["?", " | null | undefined"];
      return `${comment(field)}${name}${mark}: ${type(field)}${absent};\n`;
    });
    return `{\n${lines.join("")}}`;
  };

  /** @type {(schema: Schema) => string} */
  const type = (schema) => {
    const name = schema.$ref?.split("/").at(-1);
    if (name && !schema.type) return NAMED[name] ?? type(definitions[name]);
    const values = "const" in schema ? [schema.const] : schema.enum;
    if (values) return values.flatMap((value) => (value === null ? [] : JSON.stringify(value))).join(" | ");
    if (!schema.type) throw new Error(`no type can be made of ${JSON.stringify(schema)}`);
    const each = [schema.type].flat().flatMap((kind) => {
      if (kind === "array") return `ReadonlyArray<${type(schema.items ?? {})}>`;
      return { null: [], object: fields(schema), integer: "number | bigint" }[kind] ?? kind;
    });
    return each.join(" | ");
  };

  const all = Object.entries(NAMED).map(([key, name]) => /** @type {const} */ ([name, definitions[key]]));
  return [/** @type {const} */ (["Job", root]), ...all]
    .map(([name, schema]) => `${comment(schema)}export interface ${name} ${fields(schema)}\n`)
    .join("\n");
}
