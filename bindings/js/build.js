// The steps of packaging/js.mk that need Node.
//
//   node build.js embed MODULE.wasm...   writes generated/, which the TypeScript imports
//   node build.js package FOLDER         adds package.json to a folder that tsc has filled
//   node build.js page FILE NOTICES      writes the page, with everything in it

import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { gzipSync } from "node:zlib";

import { buildSync } from "esbuild";

import { jobTypes } from "./job-types.js";

/** @type {(file: string) => string} */
const read = (file) => readFileSync(file, "utf8");

/** @type {{ version: string }} */
const manifest = JSON.parse(read("package.json"));

/** @type {(file: string, text: string) => void} */
function write(file, text) {
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, text);
}

/** @type {(entry: string, format?: "esm" | "iife") => string} */
function bundled(entry, format) {
  const options = { entryPoints: [entry], bundle: true, minify: true, target: "es2022", ...(format && { format }) };
  return buildSync({ ...options, write: false }).outputFiles[0].text;
}

/** @type {Record<string, (...files: string[]) => void>} */
const steps = {
  embed(...modules) {
    for (const module of modules) {
      const packed = gzipSync(readFileSync(module), { level: module.includes("/debug/") ? 1 : 9 }).toString("base64");
      write(
        `generated/${basename(module, ".wasm")}.ts`,
        `const packed: string = "${packed}";\nexport default packed;\n`,
      );
    }
    write("generated/job.ts", jobTypes(JSON.parse(read("../../src/job/schema.json"))));
  },

  package(folder) {
    const published = { ...manifest, devDependencies: undefined, prettier: undefined };
    write(join(folder, "package.json"), `${JSON.stringify(published, null, 2)}\n`);
  },

  page(file, notices) {
    /** @type {Record<string, string>} What stands for each comment of this name. */
    const parts = {
      style: `<style>${bundled("page/style.css")}</style>`,
      version: manifest.version,
      notices: [notices, "../../LICENSE-MIT"].map(read).join("\n").replaceAll("&", "&amp;").replaceAll("<", "&lt;"),
      scripts: `<script type="text/plain" id="worker">${bundled("page/worker.ts", "iife")}</script>
    <script type="module">${bundled("page/main.ts", "esm")}</script>`,
    };
    write(
      file,
      read("page/index.html").replace(/<!-- (\w+) -->/g, (_, /** @type {string} */ name) => parts[name]),
    );
  },
};

steps[process.argv[2]](...process.argv.slice(3));
