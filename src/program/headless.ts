import type { Job } from '../base/job.js';
import { Refusal } from '../base/refusal.js';
import { counted } from '../base/words.js';
import type { Drives } from '../dos/drives.js';
import { nameOf, pathOf, stemOf } from '../dos/place.js';
import { SWITCH_HELP, type Switches } from '../dos/switches.js';
import { matcherOf } from '../records/conditions.js';
import { type Column, type ExportOptions, exportRecords } from '../records/export/export.js';
import { type Format, formatOfName } from '../records/export/formats.js';
import { leftOver, openTable, shownFields } from '../records/table.js';
import { exportTarget } from './export-target.js';
import { checkStart, codePageIn, describeLayout, fieldNamed, findFile, layoutsFor, shapeOf } from './load.js';

/** Where a run without screens talks: a shell, or the DOS prompt. */
export interface Terminal {
  /** Standard output, in UTF-8. It carries data and nothing else. */
  write(bytes: Uint8Array): Promise<void>;
  /** Standard error. */
  warn(message: string): void;
  /** News for someone who is watching. */
  report(message: string): void;
  job<Result>(title: string, work: (job: Job) => Promise<Result>): Promise<Result>;
}

export function isHeadless({ help, guess, out }: Switches): boolean {
  return help || guess || out !== undefined;
}

export function usageLines(): string[] {
  const width = Math.max(...SWITCH_HELP.map(({ usage }) => usage.length));
  return [
    'Views, searches, edits and exports the fixed-record files of BASIC programs.',
    '',
    ...SWITCH_HELP.map(({ usage, meaning }) => `  ${usage.padEnd(width)} ${meaning}`),
  ];
}

/** `/?`, `/GUESS` and `/OUT:`. */
export async function runHeadless(drives: Drives, switches: Switches, terminal: Terminal): Promise<void> {
  const print = (lines: readonly string[]): Promise<void> =>
    terminal.write(new TextEncoder().encode(`${lines.join('\n')}\n`));
  if (switches.help) return print(usageLines());
  if (!switches.guess) return runExport(drives, switches, terminal);
  if (switches.out !== undefined)
    throw new Refusal('/GUESS prints a type file. Leave /OUT: out, and send that to a file with >.');
  const data = await findFile(drives, switches.dataFile ?? '', 'data file');
  await print((await (await import('../guess/guess.js')).guessLayout(data.file, codePageIn(switches))).lines);
}

async function runExport(drives: Drives, switches: Switches, terminal: Terminal): Promise<void> {
  const { typeFile = '', dataFile = '', out = '' } = switches;
  const type = await findFile(drives, typeFile, 'type file');
  const data = await findFile(drives, dataFile, 'data file');
  const layouts = await layoutsFor(drives, type, data, switches);
  if (layouts.length > 1) {
    const choices = layouts.map((layout) => `  /R:${layout.name}  ${describeLayout(layout)}`);
    throw new Refusal(
      [`${nameOf(type.place)} has several layouts. Name one with /R:. Best fit first:`, ...choices].join('\n'),
    );
  }
  const table = await openTable(data.file, shapeOf(layouts[0], switches));
  checkStart(table);
  const conditions = switches.finds.map(({ field, condition }) => ({
    field: fieldNamed(table, field),
    text: condition,
  }));
  const columnNamed = (name: string): Column => (name === '#' ? name : fieldNamed(table, name));
  const target = /^con:?$/i.test(out) ? undefined : await exportTarget(drives, out, [type.place, data.place]);
  const options: ExportOptions = {
    format: (switches.format as Format | undefined) ?? formatOfName(out) ?? 'CSV',
    columns: switches.fields?.map(columnNamed) ?? shownFields(table),
    selection: conditions.length ? { matcher: matcherOf(conditions, table.codePage) } : undefined,
    name: stemOf(data.place),
    toFile: target !== undefined,
    onWarning: (message) => terminal.warn(message),
  };

  const oddEnd = leftOver(table);
  if (oddEnd) terminal.warn(`${nameOf(data.place)} ends oddly: ${oddEnd}.`);
  for (const note of layouts[0].notes) terminal.warn(note);
  for (const { message } of await (await import('../guess/advice.js')).adviceFor(table)) terminal.warn(message);

  let records = 0;
  await terminal.job('Exporting', async (job) => {
    const chunks = exportRecords(table, { ...options, onDone: (count) => (records = count) }, job);
    if (target) await drives.write(target.place, chunks);
    else for await (const chunk of chunks) await terminal.write(chunk);
  });
  if (target) terminal.report(`${counted(records, 'record')} exported to ${pathOf(target.place)}.`);
}
