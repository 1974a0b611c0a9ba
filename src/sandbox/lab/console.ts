import type { Duplex } from 'node:stream';

/** How a switch behaves at its command line. */
export interface ConsoleBehaviour {
  /** Printed after the login. */
  banner?: string;
  /** Starts at `>`, and shows nothing until `enable` is given this. */
  enableSecret?: string;
  /** Refuses `terminal length`, so that long output stops at `--More--`. */
  alwaysPages?: boolean;
}

const PAGE = 22;
const MORE = ' --More-- ';
const ERASE_MORE = ['\b', ' ', '\b'].map((character) => character.repeat(MORE.length)).join('');
const INVALID = "                ^\n% Invalid input detected at '^' marker.\n";

/** Emulates Cisco IOS's command line on a stream until `exit`. `answer` returns a command's output, if it has one. */
export async function emulateConsole(
  stream: Duplex,
  name: string,
  behaviour: ConsoleBehaviour,
  answer: (command: string) => string | undefined,
): Promise<void> {
  const print = (text: string): boolean => stream.writable && stream.write(text.replaceAll('\n', '\r\n'));
  // Keys that arrive together are echoed together, up to the end of their line, since each write is an SSH packet.
  const typed = (async function* () {
    for await (const chunk of stream)
      yield* String(chunk)
        .replace(/\r\n?/g, '\n')
        .split(/(?<=\n)/);
  })();

  async function readLine(prompt: string, echo = true): Promise<string | undefined> {
    print(prompt);
    for (let line = ''; ;) {
      const { value: keys } = await typed.next();
      if (!keys) return undefined;
      line += keys;
      const isWhole = keys.endsWith('\n');
      if (echo || isWhole) print(echo ? keys : '\n');
      if (isWhole) return line.trim();
    }
  }

  let pages = true;
  async function page(text: string): Promise<void> {
    const lines = text.split(/(?<=\n)/);
    while (pages && lines.length > PAGE) {
      print(lines.splice(0, PAGE).join('') + MORE);
      const { value: keys } = await typed.next();
      print(ERASE_MORE);
      if (!keys?.startsWith(' ')) return;
    }
    print(lines.join(''));
  }

  let isEnabled = behaviour.enableSecret === undefined;
  print(`${behaviour.banner ?? ''}\n`);
  for (;;) {
    const command = await readLine(name + (isEnabled ? '#' : '>'));
    if (command === undefined) return;
    const output = command ? answer(command) : '';
    if (command === 'exit') return void stream.end();
    if (command === 'enable') {
      isEnabled ||= (await readLine('Password: ', false)) === behaviour.enableSecret;
      if (!isEnabled) print('% Access denied\n\n');
    } else if (command.startsWith('terminal ') && !behaviour.alwaysPages) {
      pages &&= command !== 'terminal length 0';
    } else if (command) {
      await page((isEnabled ? output : undefined) ?? INVALID);
    }
  }
}
