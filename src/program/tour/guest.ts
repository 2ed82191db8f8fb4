import type { Place } from '../../dos/place.js';
import type { Canvas } from '../../textmode/canvas.js';
import type { Frame } from '../../textmode/desk.js';
import { Grid } from '../../textmode/grid.js';
import type { Input } from '../../textmode/keys.js';
import type { Action } from '../../textmode/view.js';
import { Machine } from '../machine.js';

/**
 * A second PC within the first, for tours. It has scratch copies of the drives, and no downloads, links or journal, so
 * nothing that is typed on it can change a file or send one anywhere.
 */
export class Guest {
  readonly machine: Machine;
  frame: Frame = { grid: new Grid(), screen: '', focus: '', isTyping: false };
  /** What quitting does. Without it, quitting leads to the guest's own DOS prompt. */
  onQuit?: () => void;
  /** Set while the visitor has the keyboard, so that a progress bar shows. */
  onFrame?: () => void;

  /** It starts on the opening screen, in `folder`. `actions` join its menu. */
  constructor(
    private readonly owner: Machine,
    folder: Place,
    actions: () => Action[],
  ) {
    const drives = owner.drives.scratchCopy();
    drives.changeDrive(folder.letter);
    drives.changeFolder(folder);
    const { clock, monitor } = owner.host;
    const onQuit = (): Guest['onQuit'] => this.onQuit;
    this.machine = new Machine({
      clock,
      drives,
      // Only for its speaker: a guest's menu has no settings.
      monitor,
      guestActions: actions,
      onFault: (error) => owner.host.onFault?.(error),
      onFrame: (frame) => {
        this.frame = frame;
        this.onFrame?.();
      },
      get exit() {
        return onQuit();
      },
    });
    this.machine.start({});
  }

  async send(input: Input): Promise<void> {
    this.machine.desk.send(input);
    await this.machine.desk.idle();
  }

  /** Like `send`, but further input, such as the Esc that stops a search, does not wait for it. */
  async relay(input: Input): Promise<void> {
    this.machine.desk.send(input);
    await this.owner.desk.linger(this.machine.desk.idle());
  }

  /** The tour's own unsaved edits are nobody's work, so it does not ask. */
  async run(commandLine: string): Promise<void> {
    const { desk } = this.machine;
    desk.send(() => desk.clear());
    await this.machine.run(commandLine);
  }

  draw(canvas: Canvas): void {
    canvas.grid.copyFrom(this.frame.grid);
  }

  describe(): string {
    return [this.frame.focus, this.frame.message?.text].filter(Boolean).join(' ');
  }
}
