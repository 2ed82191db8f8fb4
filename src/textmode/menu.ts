import type { Canvas } from './canvas.js';
import { colour } from './colours.js';
import type { Desk } from './desk.js';
import { drawDialog, goBack } from './dialogs.js';
import { SCREEN } from './grid.js';
import { isCharacter, type Key } from './keys.js';
import { List, moveInList } from './list.js';
import type { Action, Command, View } from './view.js';

const MOST_ROWS = 20;
const GAP = 2;

const menuCommands: Command<Menu>[] = [
  { keys: ['Enter'], title: 'Run the command', run: (menu) => menu.close(menu.chosen) },
  { keys: ['Left', 'Right'], title: 'Go to the other column', run: (menu, key) => menu.cross(key === 'Left' ? -1 : 1) },
  moveInList,
  { ...goBack, keys: ['Esc', 'F9'], label: 'Close' },
];

export class Menu implements View {
  readonly name = 'Menu';
  readonly style = 'dialog';
  readonly commands = menuCommands;
  readonly list: List;
  /** What was chosen, once it has closed. */
  picked?: Action;
  private readonly rows: number;

  constructor(
    private readonly actions: readonly Action[],
    /** For a command that has no topic of its own. */
    private readonly viewHelp: string,
    private readonly onClose: (result: Action | undefined) => void,
  ) {
    this.list = new List(actions.length, actions.length);
    this.rows = actions.length > MOST_ROWS ? Math.ceil(actions.length / 2) : actions.length;
  }

  get chosen(): Action {
    return this.actions[this.list.index];
  }

  get help(): string {
    return this.chosen.help ?? this.viewHelp;
  }

  close(action: Action | undefined): void {
    this.picked = action;
    this.onClose(action);
  }

  /** Letter case and a title's dots do not matter. */
  indexOf(title: string): number {
    const bare = (text: string): string => text.toLowerCase().replace(/\.+$/, '');
    return this.actions.findIndex((action) => bare(action.title) === bare(title));
  }

  cross(columns: number): void {
    const index = this.list.index + columns * this.rows;
    if (index >= 0 && index <= this.actions.length && this.rows < this.actions.length) this.list.moveTo(index);
  }

  takeKey(key: Key): boolean {
    const titles = this.actions.map(({ title }) => title);
    if (isCharacter(key)) this.list.jump(key, titles);
    // The keys that it shows work while it is open.
    const taken = key === 'F1' || menuCommands.some(({ keys }) => keys.includes(key));
    const action = taken ? undefined : this.actions.find(({ keys }) => keys[0] === key);
    if (action) this.close(action);
    return isCharacter(key) || action !== undefined;
  }

  draw(canvas: Canvas): void {
    const { actions, rows } = this;
    const columns = Math.ceil(actions.length / rows);
    const width = Math.max(...actions.map(({ title, keys }) => title.length + (keys[0] ?? '').length)) + 4;
    canvas.onClick(SCREEN, () => this.close(undefined));
    const area = drawDialog(canvas, this.name, columns * (width + GAP) - GAP - 2, rows, colour.dialog);
    actions.forEach((action, i) => {
      const rect = { x: area.x - 1 + Math.floor(i / rows) * (width + GAP), y: area.y + (i % rows), width, height: 1 };
      const key = action.keys[0] ?? '';
      const lit = i === this.list.index;
      canvas.line(rect, ` ${action.title}`, lit ? colour.dialogCursor : colour.dialog);
      canvas.text(rect.x + width - key.length - 1, rect.y, key, lit ? colour.dialogCursor : colour.dialogAccent);
      canvas.onClick(rect, () => this.close(action));
    });
  }

  status(): [string] {
    return ['Enter runs the command. A letter jumps to one. Esc goes back.'];
  }

  describe(): string {
    const { title, keys } = this.chosen;
    return `${title}${keys.length ? `, key ${keys[0]}` : ''}.`;
  }
}

/** Lists every command that applies to the top view, and runs the chosen one. */
export async function openMenu(desk: Desk): Promise<void> {
  const { top } = desk;
  if (!top) return;
  const actions = desk.actions(top).filter((action) => !action.unlisted);
  const action = await desk.show<Action | undefined>((close) => new Menu(actions, top.help, close));
  await action?.run();
}
