export type Release = () => void;

/** After a reload or a crash, the old page's locks may take this long to go. */
const LINGERING = 1000;
const TIME_TO_ANSWER = 250;

/** Locks that tabs share, and that end with the tab that holds them. */
export class Locks {
  private readonly held = new Set<string>();

  /** Undefined if this tab or another has it. */
  async claim(name: string): Promise<Release | undefined> {
    if (this.held.has(name)) return undefined;
    this.held.add(name);
    const fullName = `bf-edit ${name}`;
    let release = await claimWebLock(fullName).catch(() => claimByAsking(fullName));
    if (!release) {
      this.held.delete(name);
      return undefined;
    }
    return () => {
      if (release) this.held.delete(name);
      release?.();
      release = undefined;
    };
  }
}

async function claimWebLock(name: string): Promise<Release | undefined> {
  const request = (options: LockOptions): Promise<Release | undefined> =>
    new Promise((resolve, reject) => {
      const hold = (lock: Lock | null): Promise<void> =>
        lock ? new Promise(resolve) : Promise.resolve(resolve(undefined));
      navigator.locks.request(name, options, hold).catch(reject);
    });
  // The second request tells a lock that is held from a browser that was only slow.
  return request({ signal: AbortSignal.timeout(LINGERING) }).catch(() => request({ ifAvailable: true }));
}

/** For pages served over plain HTTP, which have no Web Locks: whoever holds the name answers. */
async function claimByAsking(name: string): Promise<Release | undefined> {
  let channel: BroadcastChannel;
  try {
    channel = new BroadcastChannel(name);
  } catch {
    // A page that cannot reach other tabs shares nothing with them.
    return () => undefined;
  }
  const taken = await new Promise<boolean>((resolve) => {
    channel.onmessage = ({ data }) => (data === 'held' ? resolve(true) : channel.postMessage('held'));
    channel.postMessage('wanted');
    setTimeout(resolve, TIME_TO_ANSWER, false);
  });
  if (!taken) return () => channel.close();
  channel.close();
  return undefined;
}
