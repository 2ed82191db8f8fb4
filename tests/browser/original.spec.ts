import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { findTool, hasTool } from '../support/tools.js';
import { expect, test } from './support.js';

const READER = `10 OPEN "R",#1,"CHECKS.DAT",48:OPEN "O",#2,"READ.TXT"
20 FIELD #1,2 AS N$,8 AS D$,24 AS P$,8 AS A$,4 AS R$,1 AS X$,1 AS C$
30 FOR I=2 TO LOF(1)/48:GET #1,I:WRITE #2,CVI(N$),D$,P$,CVD(A$),CVS(R$),C$:NEXT
40 CLOSE:SYSTEM
`;

test('a record edited and one appended in the page are read back by PC-BASIC', async ({ pc, page }, testInfo) => {
  test.skip(!hasTool('pcbasic'), 'PC-BASIC is not installed.');
  await pc.open();
  await pc.drop('tests/fixtures/gwbasic/CHECKS.DAT', 'tests/fixtures/gwbasic/CHECKS.BF');
  await pc.press('<Enter><Enter>2<Enter><Enter>');
  await pc.press('<Down><Tab><Tab>Gas Company<Tab>1234567890123.45<Tab>-21.95<Enter>');
  await pc.press('<F6>141<Tab>12-31-85<Tab>Bookshop<Tab>.1<Tab>1.5e-20<Tab>Y<F2>');
  expect(await pc.text()).toContain('Your original is unchanged');
  const [download] = await Promise.all([page.waitForEvent('download'), pc.press('<Ctrl+D>')]);
  await download.saveAs(testInfo.outputPath('CHECKS.DAT'));

  const reader = testInfo.outputPath('READ.BAS');
  writeFileSync(reader, READER.replaceAll('\n', '\r\n'));
  execFileSync(findTool('pcbasic'), ['READ.BAS', '--interface=none'], { cwd: dirname(reader), stdio: 'ignore' });
  const lines = readFileSync(testInfo.outputPath('READ.TXT'), 'latin1').match(/^\d.*/gm);
  const payee = (name) => `"${name.padEnd(24)}"`;
  expect([lines.length, ...lines.slice(0, 2), ...lines.slice(-2)]).toEqual([
    41,
    `101,"01-11-85",${payee('Corner Grocery')},7.12,.125,"N"`,
    `102,"01-12-85",${payee('Gas Company')},1234567890123.45,-21.95,"Y"`,
    `140,"09-10-85",${payee('Electric Co-op')},400.9,5,"Y"`,
    `141,"12-31-85",${payee('Bookshop')},.1,1.5E-20,"Y"`,
  ]);
});

test('a missing type file is written in the editor, and the file is then searched', async ({ pc }) => {
  await pc.open();
  await pc.drop({ name: 'PETS.DAT', bytes: Buffer.from('Rex \x03\0Tom \x0c\0', 'latin1') });
  await pc.run('BF-EDIT /T:PETS.BF /D:PETS.DAT /GO');
  await pc.press('YName AS STRING * 4<Enter>Age AS INTEGER<F2><Esc><Tab><F7>>10<Enter>');
  expect(await pc.row(1)).toContain('Record 2 of 2');
  expect(await pc.row(6)).toMatch(/Tom +│ +12 /);
});
