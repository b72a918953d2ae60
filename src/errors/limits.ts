/** The longest line or quoted record of a text format. */
export const MAX_RECORD_BYTES = 64 * 1024 * 1024;
