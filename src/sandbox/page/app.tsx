import type { JSX } from 'preact';
import { useEffect, useLayoutEffect, useState } from 'preact/hooks';
import type { Action, Result } from '../web/protocol';
import { post, useView } from './api';
import { Chat } from './chat';
import { useDocumentEvent } from './document-event';
import { Members } from './members';
import { ModalForm } from './modal-form';
import { Panel, type Tab } from './panel';
import { type Place, SessionContext } from './session';
import { Sidebar } from './sidebar';
import { Toolbar } from './toolbar';

/** On a narrow screen, the column that lies over the chat. */
export type Drawer = 'channels' | 'members' | 'panel';

const NOTICE_TIME = 8000;

const COLUMNS = { channels: '.sidebar', members: '.members', panel: '.panel aside:not([hidden])' };

const placeInAddress = (): Place => Object.fromEntries(new URLSearchParams(location.hash.slice(1)));

export function App(): JSX.Element {
  const [place, setPlace] = useState(placeInAddress);
  const [drawer, setDrawer] = useState<Drawer>();
  const [tab, setTab] = useState<Tab>('Tour');
  const [modal, setModal] = useState<Result['modal']>();
  const [notice, setNotice] = useState<{ text: string }>();
  const { view, isConnected } = useView(place);

  useEffect(() => {
    const timer = setTimeout(() => setNotice(undefined), NOTICE_TIME);
    return () => clearTimeout(timer);
  }, [notice]);
  // Focuses the opened drawer. Otherwise the Tab key would reach it only after every message.
  useLayoutEffect(() => drawer && document.querySelector<HTMLElement>(COLUMNS[drawer])?.focus(), [drawer, tab]);
  useDocumentEvent('keydown', ({ key, target }) => {
    if (key === 'Escape' && !(target as Element).closest('dialog')) setDrawer(undefined);
  });

  if (!view)
    return <p class="starting">{isConnected ? 'Setting up the demo server…' : 'The sandbox is not running.'}</p>;

  const tell = (text: string): void => setNotice({ text });
  const go = ({ user = place.user ?? view.user, channel = view.channel }: Place): void => {
    history.replaceState(null, '', `#${new URLSearchParams({ user, channel })}`);
    setPlace({ user, channel });
    setDrawer(undefined);
  };
  const act = async (action: Action): Promise<Result> => {
    setNotice(undefined);
    const result = await post('act', { user: view.user, channel: view.channel, action });
    if (result.error && action.type !== 'submit') tell(result.error);
    if (result.modal) setModal(result.modal);
    if (result.user ?? result.channel) go(result);
    return result;
  };
  const open = (next: Drawer, nextTab = tab): void => {
    setDrawer(next === drawer && nextTab === tab ? undefined : next);
    setTab(nextTab);
  };
  const problem = isConnected
    ? !view.isBotUp && 'The bot is not running. Its log says why.'
    : 'The sandbox has stopped.';

  return (
    <SessionContext.Provider value={{ view, go, act, tell }}>
      <div class="app" data-drawer={drawer}>
        <Toolbar drawer={drawer} tab={tab} open={open} />
        <Sidebar />
        <Chat key={`${view.user} ${view.channel}`} notice={notice?.text ?? (problem || undefined)} />
        <Members />
        <Panel tab={tab} />
        <div class="shade" onClick={() => setDrawer(undefined)} />
      </div>
      {modal && <ModalForm key={modal.interaction} modal={modal} close={() => setModal(undefined)} />}
    </SessionContext.Provider>
  );
}
