/** The longest line or quoted record of a text format. */
export const MAX_RECORD_BYTES = 64 * 1024 * 1024;

/** How much text a script's parameters and macros may expand to. */
export const MAX_EXPANDED_CHARACTERS = 16_000_000;

/** How deep macros, imports and scripts may be nested in each other. */
export const MAX_SCRIPT_DEPTH = 100;

/** How deeply the values of a record may be nested. */
export const MAX_NESTING = 200;
