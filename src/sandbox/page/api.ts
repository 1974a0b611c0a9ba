import { useEffect, useState } from 'preact/hooks';
import type { Result, View } from '../web/protocol';
import { useDocumentEvent } from './document-event';
import type { Place } from './session';

const MAX_FILE_BYTES = 10 * 2 ** 20;

export interface EncodedFile {
  name: string;
  base64: string;
}

export async function post(path: string, body: object = {}): Promise<Result> {
  try {
    const init = { method: 'POST', headers: { 'content-type': 'application/json' }, body: JSON.stringify(body) };
    return (await (await fetch(`/api/${path}`, init)).json()) as Result;
  } catch {
    return { error: 'The sandbox is not running. Start it again, and this page will carry on.' };
  }
}

export function encodeFile(file: File): Promise<EncodedFile> {
  return new Promise((resolve, reject) => {
    if (file.size > MAX_FILE_BYTES) return reject(new Error(`${file.name} is over Discord's limit of 10 MiB.`));
    const reader = new FileReader();
    reader.onload = () => resolve({ name: file.name, base64: (reader.result as string).split(',')[1] ?? '' });
    reader.onerror = () => reject(new Error(`${file.name} could not be read.`));
    reader.readAsDataURL(file);
  });
}

/** The live view for a user and channel. It is null while the sandbox starts. */
export function useView({ user = '', channel = '' }: Place): { view: View | null; isConnected: boolean } {
  const [view, setView] = useState<View | null>(null);
  const [isConnected, setConnected] = useState(true);
  const [isHidden, setHidden] = useState(document.hidden);
  useDocumentEvent('visibilitychange', () => setHidden(document.hidden));

  useEffect(() => {
    // Hidden tabs close their event stream, since a browser allows only six connections to a server.
    if (isHidden) return;
    let [asked, shown] = [0, 0];
    const changes = new EventSource('/api/changes');
    const refresh = async (turn: number): Promise<void> => {
      const next = (await (await fetch(`/api/view?${new URLSearchParams({ user, channel })}`)).json()) as View | null;
      if (turn < shown) return;
      shown = turn;
      setView(next);
      setConnected(true);
    };
    changes.onmessage = () => void refresh(++asked).catch(() => setConnected(false));
    changes.onerror = () => setConnected(false);
    return () => {
      shown = Infinity;
      changes.close();
    };
  }, [user, channel, isHidden]);

  return { view, isConnected };
}
