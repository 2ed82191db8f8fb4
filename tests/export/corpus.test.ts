import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { sourceOf } from '../../src/base/bytes.js';
import { CP437 } from '../../src/codec/code-pages.js';
import { withFloatFormat } from '../../src/layout/layout.js';
import { readLayouts } from '../../src/layout/type-file.js';
import { corpus } from '../support/corpus.js';
import { exactly, tableOver } from '../support/tables.js';
import { exported } from './exporting.js';

/** JSON with each number as its exact value, which `JSON.parse` alone would round. */
function parseExactly(text) {
  return JSON.parse(
    text.replace(/"(?:[^"\\]|\\.)*"|-?\d[\d.e+-]*/g, (token) => (token[0] === '"' ? token : `["${exactly(token)}"]`)),
  );
}

test.skipIf(!corpus.length)('each file of the corpus exports as its expected JSON', async () => {
  for (const { folder, dataPath, typePath, expectedPath, switches } of corpus) {
    const given = Object.fromEntries(switches.map((text) => text.slice(1).split(':')));
    const layouts = await readLayouts(readFileSync(typePath), { codePage: CP437 });
    const layout = layouts.find(({ name }) => name === given.R) ?? layouts[0];
    const fields = layout.fields.map((field) => ('MBF' in given ? withFloatFormat(field, true) : field));
    const shape = {
      recordLength: Number(given.L ?? layout.size),
      header: Number(given.H ?? 0),
      start: Number(given.S ?? 1),
    };
    const { text } = await exported(await tableOver(sourceOf(readFileSync(dataPath)), fields, shape), 'JSON');
    expect(parseExactly(text), folder).toEqual(parseExactly(readFileSync(expectedPath, 'utf8')));
  }
});
