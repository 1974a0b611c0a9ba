import { quote } from 'porterbot/logic';

interface Named {
  displayName: string;
  username: string | null;
}

/** Someone's display name and, where it differs, their username. A user known only by id has neither. */
export const namesOf = ({ displayName, username }: Named): string[] =>
  [...new Set([displayName, username])].filter((name) => typeof name === 'string');

/** Name and id in text, since Discord shows the mention of someone who has left as a bare number. */
export function labelOf(id: string, [name = 'Unknown user', ...others]: readonly string[]): string {
  return `**${quote(name)}** (${[...others.map(quote), id].join(', ')})`;
}

export const labelOfUser = (user: Named & { id: string }): string => labelOf(user.id, namesOf(user));
