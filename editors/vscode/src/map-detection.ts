// Linkers, JavaScript bundlers and others also write `.map` files, so the name decides nothing.

export const SAMPLE_LENGTH = 4096;

const COMMENT = /^[ \t]*(?:\/\/|;).*$/gm;
const TRENCHBROOM_HEADER = /^\/\/ Game: .*\r?\n\/\/ Format: /;
// In JSON, a colon would come between the two strings.
const FIRST_PAIR = /^\s*\{\s*"[^"\n]*"[ \t]*"/;

/** Whether a text that starts with `sample` is a Quake map. */
export function isQuakeMap(sample: string): boolean {
  return TRENCHBROOM_HEADER.test(sample) || FIRST_PAIR.test(sample.replace(COMMENT, ""));
}
