#!/usr/bin/env node
import { Console } from 'node:console';
import { exitCodeOf, interruption } from './interruption.js';
import { runProgram } from './program.js';
import { flush } from './terminal/output.js';
import { reportError } from './terminal/report-error.js';
import { noteWarnings } from './terminal/warnings.js';

// Only data goes to stdout, whatever a config or its middleware logs.
globalThis.console = new Console(process.stderr);
noteWarnings();

try {
  await runProgram(process.argv.slice(2));
} catch (error) {
  if (!interruption.aborted) reportError(error);
  process.exitCode = interruption.aborted ? exitCodeOf(interruption) : 1;
}
await flush();
// A config may hold pools of its own, which would keep the process alive.
process.exit();
