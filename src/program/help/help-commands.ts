import type { Command } from '../../textmode/view.js';
import type { Help } from './help.js';

export const helpCommands: Command<Help>[] = [
  { keys: ['PgDn'], title: 'Next page', run: (help) => help.turn(1) },
  { keys: ['PgUp'], title: 'Previous page', run: (help) => help.turn(-1) },
  { keys: ['Tab', 'Right', 'Down'], title: 'Next link, or page', run: (help) => help.step(1) },
  { keys: ['Shift+Tab', 'Left', 'Up'], title: 'Previous link, or page', run: (help) => help.step(-1) },
  { keys: ['Enter'], title: 'Follow the link', run: (help) => help.follow() },
  { keys: ['F1'], label: 'Help', title: 'Help on help', run: (help) => help.open('help') },
  { keys: ['F2'], label: 'Index', title: 'Index', run: (help) => help.open('index') },
  { keys: ['F3', 'Backspace'], label: 'Back', title: 'The topic before', run: (help) => help.back() },
  { keys: ['Esc', 'F10'], label: 'Close', title: 'Close the help', run: (help) => help.close() },
];
