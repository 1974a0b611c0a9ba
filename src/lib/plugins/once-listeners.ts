/** A workaround: Sapphire leaves a listener with `once` subscribed when it is unloaded before its event. */
import type { Listener } from '@sapphire/framework';

/** Calls `subscribe`, and removes what that added to the emitter when the listener is unloaded. */
export function unsubscribeOnUnload(listener: Listener, subscribe: () => unknown): void {
  const { emitter, event } = listener;
  const before = emitter?.listeners(event) ?? [];
  subscribe();
  const added = emitter?.listeners(event).find((callback) => !before.includes(callback));
  const onUnload = listener.onUnload.bind(listener);
  listener.onUnload = () => {
    if (added) emitter?.off(event, added as () => void);
    return onUnload();
  };
}
