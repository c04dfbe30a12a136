// Runs the packaged server in the folder given, on Pyodide, as it would run on Windows.

import { serve } from "../src/pyodide/serve.ts";

await serve(process.argv[2]!, true);
