import type { Clock } from '../base/clock.js';

export const browserClock: Clock = {
  // Unlike Date.now(), it never runs backwards.
  now: () => performance.timeOrigin + performance.now(),
  after(milliseconds, callback) {
    const timer = setTimeout(callback, milliseconds);
    return () => clearTimeout(timer);
  },
  // A timer would wait 4 ms, and a whole second in a hidden tab.
  breathe: () =>
    new Promise((resolve) => {
      const { port1, port2 } = new MessageChannel();
      port1.onmessage = () => {
        port1.close();
        resolve();
      };
      port2.postMessage(null);
    }),
};
