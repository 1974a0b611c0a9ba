import { PorterDataSource } from '../database/data-source';
import { damageRemedy, isDamageError } from '../database/integrity';
import { mariadbRemedy } from '../database/mariadb-driver';
import { variables } from '../environment/variables';
import { messageOf, UserError } from '../errors';

/** Turns a database or disk failure into a `UserError` with a remedy. */
function explain(error: unknown): unknown {
  if (error instanceof UserError || error instanceof TypeError) return error;
  const cause = messageOf(error);
  let remedy = '';
  if (isDamageError(error)) {
    remedy = `The database is damaged. ${damageRemedy()}`;
  } else if (/packet|socket|EPIPE|ECONNRESET/.test(cause) && variables.databaseUrl.isSet()) {
    remedy = "Check that MariaDB is running, and that its max_allowed_packet is twice the data's longest value.";
  } else if (/^E[A-Z]+:|disk/.test(cause)) {
    remedy = 'Check that the folder exists, is yours to write to, and has room.';
  } else if (variables.databaseUrl.isSet()) {
    remedy = mariadbRemedy(error);
  }
  return new UserError(`${cause}\n${remedy}`.trim(), { cause: error });
}

/** Runs `work` on the database as it is: no table is declared, no migration runs and no key is needed. */
export async function withBareDatabase<T>(
  readonly: boolean,
  work: (source: PorterDataSource) => Promise<T>,
): Promise<T> {
  const source = new PorterDataSource([], { readonly });
  try {
    return await work(await source.initialize());
  } catch (error) {
    throw explain(error);
  } finally {
    if (source.isInitialized) await source.destroy();
  }
}
