const OUTAGE_CODES =
  /^(?:SQLITE_(?:FULL|IOERR|BUSY)|ER_(?:GET_CONNECTION_TIMEOUT|CMD_CONNECTION_CLOSED|DISK_FULL|RECORD_FILE_FULL))/;

/** Whether the error means that the database was unreachable or full, rather than that the caller has a bug. */
export function isDatabaseOutage(error: unknown): boolean {
  if (!(error instanceof Error)) return false;
  // MariaDB's driver marks an error that has ended its connection as fatal.
  const { fatal, code, cause } = error as Error & { fatal?: unknown; code?: unknown };
  return fatal === true || (typeof code === 'string' && OUTAGE_CODES.test(code)) || isDatabaseOutage(cause);
}
