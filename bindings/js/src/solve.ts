// Jobs and plans, which cross as their documents.

import type { Job } from "../generated/job.js";
import { isToml, noMore, refusal, seed, whole } from "./arguments.js";
import { PackingError } from "./error.js";
import { Handle, type Instance, type Loaded, type Pointer } from "./host.js";
import { type Calls, library } from "./library.js";
import type { Format, Plan, PlanFields } from "./plan.js";

/** Limits that go before the job's own. */
export interface SolveOptions {
  /** The work for each material: 1000 is a second or two. */
  effort?: number | undefined;
  /** A limit on time. The plan then depends on the machine. */
  seconds?: number | undefined;
  /** 0 is the job's own. */
  seed?: number | bigint | undefined;
  /** Hears the share of the work that is done, from 0 to 1. `false` stops the search, with the best plan so far. */
  progress?: ((done: number) => unknown) | undefined;
}

/**
 * Finds a plan for a job, or for its text in JSON or TOML. It also succeeds when the stock runs out, so look at
 * `unplaced`. The search runs on the calling thread: call it in a worker to keep a page or a server responsive.
 */
export async function solve(job: Job | string, options: SolveOptions = {}): Promise<Plan> {
  const { effort, seconds, seed: chosen = 0, progress, ...rest } = options;
  noMore(rest);
  if (seconds !== undefined && !(typeof seconds === "number" && seconds >= 0)) {
    throw refusal("seconds", seconds, "a number from 0");
  }
  const limits = [effort === undefined ? NaN : whole(effort, "effort"), seconds ?? NaN, seed(chosen)] as const;
  const document = written(job);
  const loaded = await library();
  const instance = loaded();
  const thrown: unknown[] = [];
  instance.progress = (done) => {
    try {
      return progress?.(done) !== false;
    } catch (error) {
      thrown.push(error);
      return false;
    }
  };
  hold(
    instance,
    instance.run((calls) => calls.job_solve(instance.buffer(document), isToml(document), ...limits)),
  );
  if (thrown.length > 0) throw thrown[0];
  return heldPlan(loaded, document);
}

/** Reads a plan in JSON, and verifies it against the job. A fault has the kind `invalid_packing`. */
export async function readPlan(job: Job | string, text: string): Promise<Plan> {
  if (typeof text !== "string") throw refusal("the plan", text, "its text");
  const document = written(job);
  const loaded = await library();
  read(loaded(), document, text);
  return heldPlan(loaded, document);
}

/** `JSON.stringify` alone would turn NaN into null, which says nothing, and a typed array into an object. */
function written(job: Job | string): string {
  if (typeof job === "string") return job;
  const exact = (_: string, value: unknown): unknown => {
    if (typeof value === "bigint" || (typeof value === "number" && !Number.isFinite(value))) return String(value);
    return ArrayBuffer.isView(value) ? Array.from(value as Uint32Array) : value;
  };
  if (Object(job) !== job || Array.isArray(job))
    throw refusal("the job", job, "an object with `stock` and `items`, or its text");
  try {
    return JSON.stringify(job, exact);
  } catch (cause) {
    throw new PackingError("invalid_argument", `the job is no JSON: ${String(cause)}`, undefined, { cause });
  }
}

/**
 * The module holds only the latest plan, so nothing has to be freed, however many there are. An earlier one is read
 * back from its layouts when it is asked for a text.
 */
let held: Handle<Calls> | undefined;

function hold(instance: Instance<Calls>, plan: Pointer): Handle<Calls> {
  held?.close();
  return (held = new Handle(instance, plan, (calls, pointer) => calls.plan_free(pointer)));
}

function read(instance: Instance<Calls>, document: string, text: string): Handle<Calls> {
  const call = (calls: Calls): Pointer =>
    calls.job_read_plan(instance.buffer(document), isToml(document), instance.buffer(text));
  return hold(instance, instance.run(call));
}

function heldPlan(loaded: Loaded<Calls>, document: string): Plan {
  let own = held;
  let placements: Plan["placements"] | undefined;
  const text = (format: Format = "json"): string => {
    if (typeof format !== "string") throw refusal("the format", format, "a name");
    const instance = loaded();
    if (own !== held || own?.instance !== instance) own = read(instance, document, layouts);
    const { pointer } = own;
    instance.run((calls) => calls.plan_text(pointer, instance.buffer(format)));
    return instance.text();
  };
  const layouts: string = text("layouts");
  return Object.defineProperties(JSON.parse(layouts) as PlanFields, {
    placements: { enumerable: true, get: () => (placements ??= (JSON.parse(text()) as Plan).placements) },
    text: { value: text },
    toString: { value: () => text("summary").trimEnd() },
  }) as Plan;
}
