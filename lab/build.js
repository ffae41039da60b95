// Writes dist/gramkernel-lab, the folder that goes in share/jupyter/labextensions.

import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, relative } from "node:path";
import { chdir } from "node:process";
import { fileURLToPath } from "node:url";

chdir(dirname(fileURLToPath(import.meta.url)));
const { buildSync } = await import("esbuild"); // it takes the working folder when it loads
const { name, version, description } = JSON.parse(readFileSync("package.json", "utf8"));
const folder = `dist/${name}`;

rmSync(folder, { recursive: true, force: true });
const { metafile } = buildSync({
  entryPoints: { remoteEntry: "src/container.ts" },
  entryNames: "static/[name].[hash]", // browsers are told to cache it for good
  outdir: folder,
  bundle: true,
  target: "es2022",
  metafile: true,
});

const load = relative(folder, Object.keys(metafile.outputs)[0]).replaceAll("\\", "/");
const jupyterlab = { extension: true, _build: { load, extension: "./extension" } };
writeFileSync(`${folder}/package.json`, JSON.stringify({ name, version, description, jupyterlab }, null, 2) + "\n");
