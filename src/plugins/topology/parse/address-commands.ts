import { commandWords } from './text';

/**
 * Which of the two address tables a command prints, on any platform and however it is abbreviated.
 * They are large and change all the time, so only `locate` reads them.
 */
export function addressTableOf(command: string): 'macs' | 'arp' | undefined {
  const words = commandWords(command).join(' ');
  if (/\barp\b/.test(words)) return 'arp';
  return /\bmac\b|\beth\w* (?:sw\w* )?t/.test(words) ? 'macs' : undefined;
}
