import { defineCommand } from 'porterbot';
import { links } from './_links';
import { modeCommand, status } from './_modes';
import { action, exempt, rule, set } from './_rules';
import { test } from './_test';
import { trap } from './_trap';
import { words } from './_words';

export default defineCommand({
  description: 'Stop scams, spam and banned words',
  replaceable: true,
  audience: 'controllers',
  default: 'status',
  subcommands: {
    status,
    on: modeCommand('on', 'Act on what the rules find'),
    watch: modeCommand('watch', 'Only report what the rules find, and what they would do'),
    off: modeCommand('off', 'Switch automod off'),
    test,
    trap,
    words,
    links,
    rule,
    action,
    set,
    exempt,
  },
});
