// The library's reader of tables, as wasm/tables has it. The types are those of src/job/grid.rs.

import packed from "../generated/tables.js";
import { isToml } from "../src/arguments.js";
import { type Instance, type Loaded, type Pointer, lazily } from "../src/host.js";

export type TableName = "stock" | "items";

/** Every row of a table, with its titles and its header, and the roles that the user has given to columns. */
export interface Grid {
  rows: string[][];
  delimiter: string;
  roles: Record<number, string>;
}

export interface Pasted {
  grid: Grid;
  has_header: boolean;
  notes: string[];
}

/** How a grid is read. */
export interface Columns {
  above: number;
  has_header: boolean;
  roles: Record<number, string | undefined>;
  choices: string[];
}

/** A note or an error, and what it is about. */
export interface Message {
  text: string;
  table?: TableName | null;
  row?: number | null;
  column?: number | null;
}

export interface Form extends Record<TableName, Grid> {
  head: string;
  dimensions: number;
  has_decimal_comma?: boolean | undefined;
}

export interface Outcome extends Record<TableName, Columns> {
  job: string | null;
  notes: Message[];
  error: Message | null;
}

interface Calls {
  table_split(name: Pointer, table: Pointer, dimensions: number, isBlock: boolean): void;
  form_read(form: Pointer): void;
  job_read(job: Pointer, isToml: boolean): void;
}

const loaded: Loaded<Calls> = await lazily<Calls>(packed)();

function ask(call: (calls: Calls, instance: Instance<Calls>) => void): string {
  const instance = loaded();
  instance.run((calls) => call(calls, instance));
  return instance.text();
}

/** A `block` without a header is taken for cells from a spreadsheet. */
export function split(name: string, table: string | Uint8Array, dimensions: number, isBlock: boolean): Pasted {
  return JSON.parse(
    ask((calls, it) => calls.table_split(it.buffer(name), it.buffer(table), dimensions, isBlock)),
  ) as Pasted;
}

export function readForm(form: Form): Outcome {
  return JSON.parse(ask((calls, it) => calls.form_read(it.buffer(JSON.stringify(form))))) as Outcome;
}

/** A job in JSON or TOML, as JSON in its plainest form. */
export function readJob(text: string): string {
  return ask((calls, it) => calls.job_read(it.buffer(text), isToml(text)));
}
