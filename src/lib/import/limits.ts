const MIB = 2 ** 20;

/** All files of an archive together, unpacked, or EmailVerify's database. */
export const MAX_UNPACKED_BYTES = 2048 * MIB;
export const MAX_FILES = 100_000;
/** The files that are held in memory to be parsed, together. */
export const MAX_READ_BYTES = 256 * MIB;
/** A case of Red's has 14 values. */
export const JSON_LIMITS = { depth: 100, values: 5_000_000 };
/** Parsing YAML takes a hundred times a file's size in memory. */
export const MAX_YAML_BYTES = 8 * MIB;

export const inMib = (bytes: number): string => `${(bytes / MIB).toLocaleString('en')} MiB`;
