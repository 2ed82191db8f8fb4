import { describe, expect, test } from 'vitest';
import { errorOf, fieldsOf, layoutsOf } from './read.js';

test('the six types and three modifiers, in any letter case', async () => {
  const lines = [
    'Stock for the shop',
    'Bin No AS INTEGER',
    'Sold as long',
    "' Old AS LONG",
    'Weight As Single',
    'Account Balance AS DOUBLE /mbf',
    'Grade AS CHAR',
    "Billed AS STRING * 10 '/NUM",
    "Nil AS STRING * 7 ' /IGNORE",
  ];
  const [layout] = await layoutsOf(lines.join('\r\n'));
  expect(layout).toMatchObject({ name: '', size: 36, notes: [] });
  expect(layout.fields.map((field) => Object.values(field))).toEqual([
    ['Bin No', 'Bin No', 'INTEGER', 'INTEGER', 0, 2, false, false, 2],
    ['Sold', 'Sold', 'LONG', 'LONG', 2, 4, false, false, 3],
    ['Weight', 'Weight', 'SINGLE', 'SINGLE', 6, 4, false, false, 5],
    ['Account Balance', 'Account Bala', 'DOUBLE/MBF', 'DOUBLE', 10, 8, false, false, 6],
    ['Grade', 'Grade', 'CHAR', 'CHAR', 18, 1, false, false, 7],
    ['Billed', 'Billed', 'STRING', 'STRING * 10', 19, 10, false, true, 8],
    ['Nil', 'Nil', 'STRING', 'STRING * 7', 29, 7, true, false, 9],
  ]);
});

const NAMES = `Acct. Type|Type|Type Code|Rem Qty|Rem|REM|Remarks|Name|Date|Field1|Field 1, old|Field #2|End Date|End Type|Open|Open Int
Const|Const Cost|Data|Dim X|Option Base|Größe|Inv #|#|Time: start|Type: code|1st|10 Day Avg|Owner's Name|Sales '89|Weight (kg)
Phone (9 to 5 only|Size 5"|Base|Gas|Class A|Price $|Qty/Box|String|Long|Print|Next|If|Input|100%|Alias|Let|Sub Total|Shared`;

test.each(NAMES.split(/[|\n]/))('a field can be called %s', async (name) => {
  const fields = await fieldsOf(`First AS CHAR\n${name} AS INTEGER\nLast AS CHAR`);
  expect(fields).toEqual(['First: CHAR', `${name}: INTEGER`, 'Last: CHAR']);
});

test.each([
  ['A\tAS\tSTRING*9', ['A: *9']],
  ['A\u00a0AS STRING * 300', ['A: *300']],
  ['A AS STRING*10/NUM', ['A: *10/NUM']],
  ['A AS STRING * 20 / 2/NUM/IGNORE', ['A: *10/NUM/IGNORE']],
  ["A AS STRING * 4 ' invoice/number", ['A: *4']],
  ["A AS STRING * 4 '/MBF\nB AS STRING * 8 ’/MBF", ['A: SINGLE/MBF', 'B: DOUBLE/MBF']],
  ["A AS LONG ' kept as text: B AS LONG", ['A: LONG']],
  ['A AS DOUBLE precision, known as total /MBF', ['A: DOUBLE/MBF']],
  ['A AS STRING * 20 - the name\nB AS STRING * 3 (code)\nC AS STRING * 2 // state', ['A: *20', 'B: *3', 'C: *2']],
  ['A AS LONG: REM same as B', ['A: LONG']],
  ["REM used as a test\nRem kept as it was\nPart two ' same as one\n‘B AS LONG\nA AS LONG", ['A: LONG']],
  ['Type file\nA AS LONG', ['A: LONG']],
  ["A AS SINGLE /MBF: B AS LONG: C AS CHAR '/IGNORE", ['A: SINGLE/MBF', 'B: LONG', 'C: CHAR/IGNORE']],
  ['A AS LONG, kept as long', ['A: LONG']],
  ['A AS LONG, B AS CHAR', ['A: LONG', 'B: CHAR']],
  ["CONST N = 2 ' used as long as needed\nA(1 TO N) AS STRING * N + 1", ['A(1): *3', 'A(2): *3']],
  ['A(1) AS CHAR\nA(2) AS CHAR', ['A(1): CHAR', 'A(2): CHAR']],
  ['A AS CHAR\na AS CHAR\nA_2 AS CHAR\nA AS CHAR', ['A: CHAR', 'a_3: CHAR', 'A_2: CHAR', 'A_4: CHAR']],
  ['A AS CHAR\n\x1aB AS CHAR', ['A: CHAR']],
])('%j', async (source, fields) => {
  expect(await fieldsOf(source)).toEqual(fields);
  expect((await layoutsOf(source))[0].notes).toEqual([]);
});

describe('a line that looks like a field is never skipped', () => {
  test.each([
    ['B AS INTEGR', 'Did you mean INTEGER?'],
    ['B AS Doubel', 'Did you mean DOUBLE?'],
    ['B AS FLOAT', 'Did you mean SINGLE?'],
    ['B AS STRING20', 'Did you mean STRING * 20?'],
    ['B AS STRING', 'needs its length'],
    ['B AS STRING(12)', 'as in STRING * 12'],
    ['B AS STRING * 0', '1 or more'],
    ['B AS STRING * 2O', 'is not a length'],
    ['B AS STRING * 1,000', 'is not a length'],
    ['B AS STRING * 2.5', 'not a whole number'],
    ['B AS STRING * 2 + Extra', 'uses Extra, which has no value'],
    ['B AS STRING * 65535', '65,535 bytes at most'],
    ['B AS CHAR * 8', 'STRING * 8 for text'],
    ['B AS', 'needs a type'],
    ['AS LONG', 'needs a name'],
    ['Known As AS LONG', 'AS cannot be part of a name'],
    ['B INTEGER', 'Did you mean B AS INTEGER?'],
    ['B ASINTEGER', 'Did you mean B AS INTEGER?'],
    ['Part NoAS LONG', 'Did you mean Part No AS LONG?'],
    ['Last Name STRING * 20', 'Did you mean Last Name AS STRING * 20?'],
    ['This serves as an example', 'apostrophe'],
    ["'$INCLUDE: 'MORE.BF'", 'MORE.BF could not be read'],
  ])('%s', async (line, words) => {
    const error = await errorOf(`A AS CHAR\n\n${line}\nC AS CHAR`);
    expect(error.message).toMatch(/^Line 3: /);
    expect(error.message).toContain(words);
    expect(error.line).toBe(3);
  });
});

test.each([
  ['REM Old AS LONG', 1, 'read as a remark'],
  ['Rem Qty AS LONG', 2, 'read as a field'],
  ['B AS SINGLE /MFB', 2, 'Did you mean /MBF?'],
  ['B AS SINGLE / MBF', 2, 'Did you mean /MBF?'],
  ['B AS STRING * 5 /MBF', 2, '/MBF does nothing'],
  ['B AS LONG C AS LONG', 2, 'its own line'],
  ['DIM B AS LONG', 2, 'part of a name'],
  ['PrΘnom AS LONG', 2, 'save the type file as UTF-8'],
  ['B(3) AS LONG', 2, 'B(3) is one field'],
  ['B AS STRING * 20 - 2 lines', 2, 'worked out as 18'],
  ['All prices are double', 1, 'has no AS'],
])('a line that can be read two ways is told of: %s', async (line, count, words) => {
  const [layout] = await layoutsOf(`A AS CHAR\n${line}`);
  expect(layout.fields).toHaveLength(count);
  expect(layout.notes).toEqual([expect.stringContaining(words)]);
});
