/** Bin packing in one to four dimensions: `solve` for a whole job, `Packer` for a stream, `Atlas` for a cache. */

export type { Job, JobItem, JobLimits, JobRules, JobStock } from "../generated/job.js";
export * from "./atlas.js";
export type { Axis, Item } from "./item.js";
export { Packer, type PackerOptions, type PackerPlacement, type Summary } from "./packer.js";
export type * from "./plan.js";
export { type SolveOptions, readPlan, solve } from "./solve.js";
