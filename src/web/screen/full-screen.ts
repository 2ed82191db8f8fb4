interface KeyboardLock {
  lock?(codes: string[]): Promise<void>;
  unlock?(): void;
}

/** In full screen, a browser with Keyboard Lock leaves Esc to the program, and ends full screen when Esc is held. */
export async function toggleFullScreen(element: Element): Promise<void> {
  if (element.matches(':fullscreen')) return document.exitFullscreen();
  const { keyboard } = navigator as { keyboard?: KeyboardLock };
  // There are two forms of it: this option, and `navigator.keyboard`.
  await element.requestFullscreen({ keyboardLock: 'browser' } as FullscreenOptions);
  const unlock = (): void => {
    if (element.matches(':fullscreen')) return;
    keyboard?.unlock?.();
    element.removeEventListener('fullscreenchange', unlock);
  };
  element.addEventListener('fullscreenchange', unlock);
  // A frame may not lock keys.
  await keyboard?.lock?.(['Escape']).catch(() => undefined);
}
