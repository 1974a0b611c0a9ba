import { custom, defineCommand, forceOption, role, UserError } from 'porterbot';
import { claimKey } from '../claims';
import { claimSource, requireSetup, type Setup } from '../settings';
import { offersSignOn } from '../sign-on/link';
import { assertMayChangeAccess, change } from './_setup';

const NO_PROVIDER =
  "Nobody can sign in here until whoever runs the bot registers a provider for this server's domains.";

const claim = custom({
  description: "The claim's name, such as groups, roles or realm_access.roles",
  parse: (typed) => typed,
});
const value = custom({ description: 'Its value, exactly as the provider sends it', parse: (typed) => typed });

const add = defineCommand({
  description: 'Give an extra role to those who sign in with a group or another claim',
  details: 'It counts from their next sign-in. Choose a claim that people cannot edit for themselves.',
  options: {
    claim,
    value,
    role: role({ description: 'The role to give beside the verified one', use: 'give' }),
    force: forceOption,
  },
  examples: ['groups staff Staff', 'groups "/Chess Club" Members'],
  run({ role: extra, force, ...wanted }, context) {
    if (extra.id === requireSetup(context.guildId).roleId) {
      throw new UserError('That is the verified role, which everyone gets who signs in. Choose another.');
    }
    const edit = ({ claims }: Setup): void => {
      let rule = claims.find((known) => known.claim === wanted.claim && known.value === wanted.value);
      if (!rule) claims.push((rule = { ...wanted, roleIds: [] }));
      if (!rule.roleIds.includes(extra.id)) rule.roleIds.push(extra.id);
    };
    const reapprove = [{ roleId: extra.id, source: claimSource(wanted) }];
    return change(context, edit, { force, reapprove, notes: offersSignOn(context.guildId) ? [] : [NO_PROVIDER] });
  },
});

const remove = defineCommand({
  description: 'Stop giving roles for a claim',
  details: 'Members keep those roles until their proof ends or is renewed.',
  options: { claim, value },
  run(unwanted, context) {
    assertMayChangeAccess(context);
    return change(context, (draft) => {
      const index = draft.claims.findIndex((rule) => claimKey(rule) === claimKey(unwanted));
      if (index < 0)
        throw new UserError("That is not set. `verification status` shows the server's claims and their roles.");
      draft.claims.splice(index, 1);
    });
  },
});

export const claims = defineCommand({ description: 'Roles for groups at sign-on', subcommands: { add, remove } });
