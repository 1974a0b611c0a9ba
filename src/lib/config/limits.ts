/** Of a file of settings. */
export const MAX_FILE_BYTES = 2 * 2 ** 20;
