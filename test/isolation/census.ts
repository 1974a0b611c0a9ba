import { join } from 'node:path';
import type { Bot } from 'porterbot/testing';

export const CENSUS_PLUGIN = join(__dirname, 'fixtures', 'plugins');

export interface Command {
  plugin: string;
  path: string;
  description: string;
  aliases: string[];
  audience: string | string[];
  needs: string[];
  dm: boolean;
  isGroup: boolean;
  options: {
    name: string;
    type: number;
    /** Of a list, the type of its values. */
    itemType?: number;
    /** What the command does with a role or a channel. */
    use?: string;
    flag?: boolean;
    required?: boolean;
    suggests: boolean;
    choices?: any[];
    min_value?: number;
  }[];
}

export interface Component {
  id: string;
  command?: string | null;
  /** Only a modal has one. */
  form?: any;
}

async function ask(bot: Bot, path: string): Promise<any> {
  const response = await fetch(bot.url + path);
  if (!response.ok) throw new Error(`${path} answered ${response.status}:\n${bot.log}`);
  return response.json();
}

/** Every command, button, select and modal of a running bot that has the census plugin. */
export const censusOf = (bot: Bot): Promise<{ commands: Command[]; components: Component[] }> => ask(bot, '/census');

/** Every row of every table. */
export const rowsOf = (bot: Bot): Promise<Record<string, any[]>> => ask(bot, '/rows');
