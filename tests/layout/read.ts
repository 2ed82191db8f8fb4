import { readFileSync } from 'node:fs';
import { expect } from 'vitest';
import { Refusal } from '../../src/base/refusal.js';
import { CP437 } from '../../src/codec/code-pages.js';
import { TypeFileError } from '../../src/layout/type-file-error.js';
import { readLayouts } from '../../src/layout/type-file.js';

export const fixture = (path) => readFileSync(new URL(`../fixtures/${path}`, import.meta.url));

/** `files` holds the text of each file that may be included. */
export function layoutsOf(source, files = {}) {
  const include = async (name) => {
    if (!(name in files)) throw new Refusal(`${name} was not found.`);
    return Buffer.from(files[name]);
  };
  return readLayouts(typeof source === 'string' ? Buffer.from(source) : source, { codePage: CP437, include });
}

/** Each field as `Name: type`, with a string's size after a star, and any modifiers. */
export function outline({ fields }) {
  return fields.map(({ name, type, size, ignored, numericText }) =>
    [`${name}: `, type === 'STRING' ? `*${size}` : type, numericText ? '/NUM' : '', ignored ? '/IGNORE' : ''].join(''),
  );
}

/** The outline of the last layout. */
export async function fieldsOf(source, files?) {
  const layout = (await layoutsOf(source, files)).at(-1);
  if (layout.error) throw layout.error;
  return outline(layout);
}

export async function errorOf(source, files?) {
  const error = await fieldsOf(source, files).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(TypeFileError);
  return error;
}
