// Runs record_micropython.py on MicroPython itself. The argument is the folder of the npm package.
import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";

const { loadMicroPython } = await import(pathToFileURL(`${process.argv[2]}/micropython.mjs`));
const python = await loadMicroPython();
for (const name of ["screens.py", "calls.txt"]) python.FS.writeFile(name, readFileSync(name));
python.runPython(readFileSync("record_micropython.py", "utf8"));
