// The module of jobs and packers, as wasm/library has it.

import packed from "../generated/library.js";
import { type Loaded, type Pointer, lazily } from "./host.js";

export interface Calls {
  job_solve(job: Pointer, isToml: boolean, effort: number, seconds: number, seed: bigint): Pointer;
  job_read_plan(job: Pointer, isToml: boolean, plan: Pointer): Pointer;
  plan_text(plan: Pointer, format: Pointer): void;
  plan_free(plan: Pointer): void;
  packer_new(
    spec: Pointer,
    isToml: boolean,
    bin: Pointer,
    padding: number,
    margin: number,
    align: number,
    upAxis: number,
    seed: bigint,
    tracksClosedBins: boolean,
    tracksLowerBound: boolean,
  ): Pointer;
  packer_free(packer: Pointer): void;
  packer_place(packer: Pointer, x: number, y: number, z: number, t: number, rotate: boolean, up: number): void;
  packer_take_closed_bins(packer: Pointer): void;
  packer_flush(packer: Pointer): void;
  packer_summary(packer: Pointer): void;
}

export const library: () => Promise<Loaded<Calls>> = /* @__PURE__ */ lazily(packed);
