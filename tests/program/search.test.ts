import { describe, expect, test } from 'vitest';
import { testTransfer } from './hosts.js';
import { browseParts, cells, partsFile, partsWith, recordsInView, saved, stored } from './parts.js';

describe('search', () => {
  test('Enter goes to the first match in the file, on the field searched, and F8 to the others', async () => {
    const pc = await browseParts();
    await pc.press('<Ctrl+End><F7><Down>ribbon<Up><Enter>');
    expect(pc.frame.focus).toBe('Record 2 of 5. Description: Ribbon.');
    await pc.press('<F8><F8>');
    expect(pc.words()).toMatch(/Record 4 of 5.*No match after this record/);
    await pc.press('<Shift+F8>');
    expect(pc.row(1)).toContain('Record 2 of 5');
  });

  test('conditions stay and add up, typing replaces one, and F4 clears all', async () => {
    const pc = await browseParts();
    await pc.press('<Tab><F7>modem<Enter><F7>ribbon<Down><lt>0<F2>');
    expect(recordsInView(pc)).toEqual([4]);
    await pc.press('<F7><F4>');
    expect(pc.frame.focus).toBe('Stock, a number. Condition: none.');
    expect(pc.text()).not.toContain('ribbon');
  });

  test('after No match the screen and the record stay', async () => {
    const pc = await browseParts();
    await pc.press('<Down><F7>9<Enter>');
    expect(pc.words()).toMatch(/Search Record 2 of 5.*No match/);
  });

  test('a condition that cannot be read gets the cursor', async () => {
    const pc = await browseParts();
    await pc.press('<F7>lots<Down><Down><Enter>');
    expect(pc.frame).toMatchObject({ focus: 'Part No, a number. Condition: lots.', message: { isError: true } });
  });

  test('listed matches keep their numbers and can be edited, and Esc shows all again', async () => {
    const pc = await browseParts();
    await pc.press('<Tab><F7>ribbon<F2>');
    expect(pc.row(1)).toContain('2 matches');
    await pc.press('<Down>Tape<Enter>');
    expect(recordsInView(pc)).toEqual([2, 4]);
    await pc.press('<Esc>');
    expect(recordsInView(pc)).toEqual([1, 2, 3, 4, 5]);
    expect(await saved(pc)).toEqual(partsWith([4, 2, 'Tape']));
  });

  test('/FIND: opens on the matches', async () => {
    expect(recordsInView(await browseParts({ switches: '/FIND:bin:2' }))).toEqual([2, 4]);
  });
});

describe('replace', () => {
  test('shows the count first, and is one undo step', async () => {
    const pc = await browseParts();
    await pc.press('<Tab><F7>ribbon<F3>R<Enter>tape<Enter>');
    expect(pc.words()).toContain('2 matches. Description would change in 2 records.');
    await pc.press('A');
    expect(await saved(pc)).toEqual(partsWith([2, 2, 'tape'], [4, 2, 'Red tape']));
    await pc.press('<Ctrl+Z>');
    expect(await saved(pc)).toEqual(partsFile());
  });

  test.each([
    ['ONYNYS', [2, 4]],
    ['ONNNA', [4, 5]],
    ['OY<Esc>', [1]],
    ['C<Esc>', []],
  ])('one by one, %s sets a field in records %j', async (answers, records) => {
    const pc = await browseParts();
    await pc.press(`<F7>>0<Down><Down><F3>9<Enter>${answers}`);
    expect(await saved(pc)).toEqual(partsWith(...records.map((record) => [record, 3, 9])));
    await pc.press('<Ctrl+Z>');
    expect(await saved(pc)).toEqual(partsFile());
  });

  test('a result that does not fit is reported, and never cut', async () => {
    const pc = await browseParts();
    await pc.press('<Tab><F7>ribbon<F3>R<Enter>ink ribbon<Enter>');
    expect(pc.words()).toContain('Record 4: Too long: 14 characters, and Description holds 12.');
    await pc.press('A');
    expect(await saved(pc)).toEqual(partsWith([2, 2, 'ink ribbon']));
  });

  test('a value out of range is refused before anything is counted', async () => {
    const pc = await browseParts();
    await pc.press('<F7>>0<F3>40000<Enter>');
    expect(pc.words()).toContain('32,767');
    expect(pc.frame.isTyping).toBe(true);
  });
});

describe('sort and totals', () => {
  test('the view is sorted either way, edits reach the right record, and the file keeps its order', async () => {
    const pc = await browseParts();
    await pc.press('<Tab><Tab><Shift+F5>');
    expect(recordsInView(pc)).toEqual([4, 5, 2, 1, 3]);
    await pc.press('<Shift+F6>1<Enter>');
    expect(recordsInView(pc)).toEqual([3, 1, 2, 5, 4]);
    expect(await saved(pc)).toEqual(partsWith([3, 3, 1]));
    await pc.press('<Esc>');
    expect(recordsInView(pc)).toEqual([1, 2, 3, 4, 5]);
  });

  test('F8 follows the sorted order', async () => {
    const pc = await browseParts();
    await pc.press('<Tab><F7>ribbon<Enter><Home><Shift+F6><F8>');
    expect(pc.row(1)).toContain('Record 4 of 5');
    await pc.press('<F8>');
    expect(pc.row(1)).toContain('Record 2 of 5');
  });

  test('totals are over the listed records', async () => {
    const pc = await browseParts();
    await pc.press('<End><Left><Left><Shift+F7>');
    expect(pc.words()).toMatch(/Count 5 .*Sum 5133\.89 .*Least \.39 .*Greatest 2129 /);
    await pc.press('<Enter><F7><lt>5<F2><Shift+F6><Shift+F7>');
    expect(pc.words()).toMatch(/listed matches.*Count 2 .*Sum 4\.89 /);
    await pc.press('<Enter>');
    expect(cells(pc, 5)[0]).toBe('2');
  });
});

describe('export', () => {
  const TWO_FIELDS = '<Shift+Tab><F4><Down> <Down> ';

  test('the chosen fields of the listed matches are downloaded, with unsaved changes', async () => {
    const transfer = testTransfer();
    const pc = await browseParts({ host: { transfer } });
    await pc.press(`<Tab><F7>ribbon<F2>a, b<Ctrl+E>${TWO_FIELDS}<Home> <Enter>`);
    expect(String(transfer.downloads.get('PARTS.CSV'))).toBe(
      '\ufeff#,Part No,Description\r\n2,1002,"a, b"\r\n4,1004,Red ribbon\r\n',
    );
  });

  test('all records can be taken while matches are listed, in another format', async () => {
    const pc = await browseParts({ switches: '/S:4' });
    await pc.press(`<F7>1005<F2><Ctrl+E>J<Tab>A<Shift+Tab>${TWO_FIELDS}<Enter>`);
    expect(pc.words()).toContain('2 records exported to C:\\PARTS.JSON.');
    expect(JSON.parse(await stored(pc, 'PARTS.JSON'))).toEqual([
      { 'Part No': 1004, Description: 'Red ribbon' },
      { 'Part No': 1005, Description: 'Hard disk' },
    ]);
  });

  test("the name's extension sets the format", async () => {
    const pc = await browseParts();
    await pc.press('<Ctrl+E><Tab><Tab>out.json<Enter>');
    expect(JSON.parse(await stored(pc, 'out.json'))).toHaveLength(5);
  });

  test.each([
    ['<Tab><Tab>parts.dat<F2>', 'never overwrites'],
    ['<Tab><Tab>parts.bf<F2>', 'never overwrites'],
    ['<Tab><Tab>sample.dat<F2>', 'is no earlier export'],
    ['<Tab><Tab>readme.txt<F2>', 'C:\\README.TXT exists. Replace it?'],
    ['<Tab><Tab><Del><F2>', 'Give the export a file name'],
    ['<F4><F2>', 'No field is taken'],
  ])('%s writes nothing', async (keys, cause) => {
    const pc = await browseParts();
    const { revision } = pc.drives.driveOf('C');
    await pc.press(`<Ctrl+E>${keys}`);
    expect(pc.words()).toContain(cause);
    await pc.press('<Enter>');
    expect(pc.drives.driveOf('C').revision).toBe(revision);
  });
});
