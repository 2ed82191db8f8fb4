import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { collect, joinBytes } from '../../src/base/bytes.js';
import { unwatched } from '../../src/base/job.js';
import { exportRecords } from '../../src/records/export/export.js';
import { numberField, stored, stringField, tableOver } from '../support/tables.js';

/** Fields one after the other, from `{ Name: 8, Price: 'SINGLE' }`: a string's size, a number's type, or a field. */
export function fieldsOf(types) {
  let offset = 0;
  return Object.entries(types).map(([name, type]) => {
    const field = typeof type === 'number' ? stringField(type) : typeof type === 'string' ? numberField(type) : type;
    offset += field.size;
    return { ...field, name, offset: offset - field.size };
  });
}

/** `cut` takes bytes off the end of the file. */
export function tableOf(types, rows, { cut = 0, ...shape } = {}) {
  const fields = fieldsOf(types);
  const bytes = joinBytes(rows.flatMap((row) => fields.map((field, i) => stored(field, row[i], shape.codePage))));
  return tableOver(bytes.subarray(0, bytes.length - cut), fields, shape);
}

export async function exported(table, format, options = {}, job = unwatched) {
  const result = { warnings: [] };
  const all = {
    format,
    columns: table.fields,
    name: 'PARTS',
    toFile: false,
    onWarning: (message) => result.warnings.push(message),
    onDone: (records) => (result.records = records),
    ...options,
  };
  const bytes = Buffer.from(await collect(exportRecords(table, all, job)));
  return { ...result, bytes, text: bytes.toString() };
}

export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'bf-export-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}
