import { escapeLine } from './escape.js';
import { tell } from './output.js';

const muted = new Set<unknown>();

/** Writes process warnings, such as that for a rule which matches nothing, as the command's own notes. */
export function noteWarnings(): void {
  // Node prints them with a listener of its own, unless it was told not to.
  if (process.listenerCount('warning') === 0) return;
  process.removeAllListeners('warning').on('warning', (warning: NodeJS.ErrnoException) => {
    if (!muted.has(warning.code)) tell(`note: ${escapeLine(warning.message)}`);
  });
}

/** Leaves out the warnings with a code, for a command that tells the same in its own way. */
export function muteWarning(code: string): void {
  muted.add(code);
}
