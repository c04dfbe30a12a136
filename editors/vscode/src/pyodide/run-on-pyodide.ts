// The program that the extension starts, on the editor's own Node, when there is no Python.

import { serve } from "./serve.ts";

serve(__dirname, process.platform === "win32").catch((error: unknown) => {
  // Left uncaught, Node would print the line that threw, and Pyodide is one line of a megabyte.
  process.stderr.write(`${error instanceof Error ? error.stack : String(error)}\n`, () =>
    process.exit(1),
  );
});
