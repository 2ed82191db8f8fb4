import text from '../../../screens/changes.txt?raw';
import { pathOf } from '../../dos/place.js';
import { type Change, changeOf, recordVersions, takingBack } from '../../records/changes.js';
import { shownValue } from '../../records/values.js';
import type { Canvas } from '../../textmode/canvas.js';
import { colour } from '../../textmode/colours.js';
import { goBack } from '../../textmode/dialogs.js';
import { cutEnd } from '../../textmode/fitting.js';
import { List, moveInList } from '../../textmode/list.js';
import { Picture } from '../../textmode/picture.js';
import type { Command, View } from '../../textmode/view.js';
import { drawTitle } from '../title.js';
import type { Browse } from './browse.js';

const picture = new Picture(text);
const area = picture.slot('list');
const VALUE_WIDTH = 24;
/** An appended or removed record is known by its first fields. */
const FIELDS_NAMED = 8;

interface Line extends Change {
  readonly label: string;
  readonly oldValue: string;
  readonly newValue: string;
}

export const changesCommands: Command<Changes>[] = [
  { keys: ['Enter'], title: 'Go to this record', run: (view) => view.visit() },
  { keys: ['F8', 'Del'], label: 'Revert', title: 'Take back this change', run: (view) => view.takeBack() },
  moveInList,
  goBack,
];

class Changes implements View {
  readonly name = 'Unsaved changes';
  readonly help = 'changes';
  readonly commands = changesCommands;
  readonly list: List;
  private lines = new Map<number, Line>();

  constructor(
    private readonly browse: Browse,
    readonly close: () => void,
  ) {
    this.list = new List(browse.file.data.unsaved.offsets.length, area.height);
  }

  visit(): void {
    const { browse } = this;
    const { record, field } = changeOf(browse.table, browse.file.data.unsaved, this.list.index);
    browse.goTo(record, field);
    this.close();
  }

  async takeBack(): Promise<void> {
    const { browse, list } = this;
    const { data } = browse.file;
    await data.apply(takingBack(browse.table, data.unsaved, list.index));
    browse.goTo(browse.record);
    browse.machine.desk.say('The change is taken back.');
    list.resize(data.unsaved.offsets.length);
    if (list.count === 0) this.close();
  }

  async prepare(): Promise<void> {
    const { visible } = this.list;
    const lines = await Promise.all(visible.map((index) => this.lineOf(index)));
    this.lines = new Map(lines.map((line, i) => [visible[i], line]));
  }

  draw(canvas: Canvas): void {
    picture.draw(canvas);
    drawTitle(canvas, pathOf(this.browse.file.place), this.name);
    canvas.recolour({ ...area, y: area.y - 2, height: 1 }, colour.heading);
    const textOf = (index: number): string => {
      const line = this.lines.get(index);
      if (!line) return '';
      const values = [line.oldValue, line.newValue].map((value) => cutEnd(value, VALUE_WIDTH).padEnd(VALUE_WIDTH));
      return `${String(line.record).padStart(11)}  ${line.label.padEnd(12)}  ${values.join(' ')}`;
    };
    this.list.draw(canvas, area, [colour.text, colour.cursor], textOf);
  }

  status(): [string, string] {
    return ['Enter goes to it. Del takes it back. Esc goes back.', this.browse.unsavedCount];
  }

  describe(): string {
    const line = this.lines.get(this.list.index);
    if (!line) return '';
    return `Record ${line.record}, ${line.label}: was ${line.oldValue || 'blank'}, is ${line.newValue || 'blank'}.`;
  }

  private async lineOf(index: number): Promise<Line> {
    const { table, file, columns } = this.browse;
    const change = changeOf(table, file.data.unsaved, index);
    const fields = change.field ? [change.field] : columns.slice(0, FIELDS_NAMED).map(({ field }) => field);
    const [oldValue, newValue] = (await recordVersions(table, file.data.stored, change.record)).map((bytes) => {
      const values = fields.map((field) => shownValue(field, bytes, table.codePage));
      return values.filter(Boolean).join(', ');
    });
    return {
      ...change,
      label: change.field?.label ?? `(${change.kind})`,
      oldValue: change.kind === 'appended' ? '' : oldValue,
      newValue: change.kind === 'removed' ? '' : newValue,
    };
  }
}

export async function showChanges(browse: Browse): Promise<void> {
  const { desk } = browse.machine;
  if (browse.file.data.unsaved.offsets.length === 0) desk.say('There are no unsaved changes.');
  else await desk.show((close) => new Changes(browse, () => close()));
}
