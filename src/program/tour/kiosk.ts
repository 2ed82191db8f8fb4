import type { Clock } from '../../base/clock.js';
import { Refusal } from '../../base/refusal.js';
import { counted } from '../../base/words.js';
import { colour } from '../../textmode/colours.js';
import { drawDialog } from '../../textmode/dialogs.js';
import { wrap } from '../../textmode/fitting.js';
import type { View } from '../../textmode/view.js';
import type { Machine } from '../machine.js';

const USUAL_IDLE_SECONDS = 90;
const LONGEST_WARNING_SECONDS = 10;
const FAILURE_MS = 4000;

export interface Exhibit {
  readonly clock: Clock;
  /** Starts a fresh machine, with fresh drives and the first settings. */
  restart(loopsTours: boolean): Promise<unknown>;
  use(work: (machine: Machine) => void): void;
}

/** Watches for the visitor to leave, and then resets the exhibit. */
export class Kiosk {
  private state: 'visited' | 'warning' | 'looping' = 'visited';
  private cancelTimer?: () => void;
  private closeWarning?: () => void;
  private readonly idleSeconds: number;

  /** `idleTime` is the attribute's value. */
  constructor(
    private readonly exhibit: Exhibit,
    idleTime: string,
    isLooping: boolean,
  ) {
    const seconds = Number(idleTime);
    // Timers overflow past 24 days.
    this.idleSeconds = seconds > 0 ? Math.min(seconds, 86_400) : USUAL_IDLE_SECONDS;
    if (isLooping) this.state = 'looping';
    else this.waitForIdle();
  }

  /** Tells whether the input only woke the exhibit, and so must not reach the program. */
  wake(): boolean {
    const { state } = this;
    if (state === 'looping') void this.exhibit.restart(false);
    if (state === 'warning') this.exhibit.use(({ desk }) => desk.send(() => this.closeWarning?.()));
    this.state = 'visited';
    this.waitForIdle();
    return state !== 'visited';
  }

  stop(): void {
    this.cancelTimer?.();
  }

  private after(seconds: number, callback: () => void): void {
    this.stop();
    this.cancelTimer = this.exhibit.clock.after(seconds * 1000, callback);
  }

  private waitForIdle(): void {
    this.after(this.idleSeconds, () => this.warn());
  }

  private warn(): void {
    const seconds = Math.min(LONGEST_WARNING_SECONDS, this.idleSeconds);
    const text = `This exhibit starts afresh in ${counted(Math.ceil(seconds), 'second')}. Press a key or touch the screen to go on.`;
    this.state = 'warning';
    this.exhibit.use(({ desk }) =>
      desk.send(() =>
        desk.show((close) => {
          this.closeWarning = close;
          return notice('Are you still there?', text);
        }),
      ),
    );
    this.after(seconds, () => {
      this.state = 'looping';
      void this.exhibit.restart(true);
    });
  }
}

function notice(title: string, text: string): View {
  const lines = wrap(text, 44);
  return {
    name: title,
    help: 'tours',
    style: 'dialog',
    commands: [],
    describe: () => text,
    draw: (canvas) =>
      canvas.lines(drawDialog(canvas, title, 44, lines.length + 2, colour.dialog), ['', ...lines], colour.dialog),
  };
}

/** Plays for ever: those that `name` fits, or else the disk's tours, or else those on C:. One that fails is passed over. */
export async function loopTours(machine: Machine, name: string | undefined): Promise<never> {
  const { desk, drives, host } = machine;
  const { playTourAt, toursNamed } = await import('./tours.js');
  const attempt = async (work: () => Promise<void>): Promise<void> => {
    try {
      await work();
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      let cancel!: () => void;
      await desk
        .show((close) => {
          cancel = host.clock.after(FAILURE_MS, () => desk.send(() => close()));
          return notice('This tour cannot go on', error.message);
        })
        .finally(() => cancel());
    }
  };
  for (;;) {
    await attempt(async () => {
      const groups = await toursNamed(drives, name ?? '*');
      const places = groups.find(([first]) => first.letter === 'A') ?? groups.at(0);
      if (!places) throw new Refusal(`There is no tour ${name ?? 'on A: or C:'}. Press a key to use BF-EDIT.`);
      for (const place of places) await attempt(() => playTourAt(machine, place, true));
    });
  }
}
