// The tarball, installed in a folder of its own outside the checkout.

import { execFileSync, spawnSync } from "node:child_process";
import { mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";

export const folder = mkdtempSync(join(tmpdir(), "libpacking-"));
process.on("exit", () => rmSync(folder, { recursive: true }));

export function write(name, text) {
  writeFileSync(join(folder, name), text);
  return join(folder, name);
}

export function run(program, ...args) {
  return execFileSync(program, args, { cwd: folder, encoding: "utf8", stdio: "pipe" });
}

/** The status 3 says that items were left out. */
export function command(...args) {
  const { status, stderr } = spawnSync(process.env.PACKING_COMMAND, args, { cwd: folder, encoding: "utf8" });
  if (status !== 0 && status !== 3) throw new Error(stderr);
}

const [tarball] = readdirSync(process.env.PACKING_NPM);
write("package.json", '{"type": "module"}');
run("npm", "install", "--offline", join(process.env.PACKING_NPM, tarball));

export const library = await import(pathToFileURL(write("library.js", 'export * from "libpacking";')));
