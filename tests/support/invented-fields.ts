// Columns such as BASIC programs kept. Each maker gives `{ type, size, write(index) }`, and `write` gives the bytes.

const words = (text) => text.split(' ');
const FIRST = words(
  'John Mary Al Susan Robert Linda Jo Michael Pat Elizabeth Tom Karen Christopher Ann Dave Nancy Ed Ruth',
);
const LAST = words(
  "Smith Jones Ng Williams Brown O'Neil Miller Davis Garcia Wilson Lee Anderson Kowalski Hall Young MacDonald Fox Schwartz",
);
const ACCENTED = words(
  'M\x81ller Ren\x82e Pe\xa4a G\x94tz Fran\x87ois \x8fberg Jos\x82 B\x84r Andr\x82 Wei\xe1 Garc\xa1a Dupont',
);
const TOWNS = 'Springfield,Dayton,New York,Salem,Fort Wayne,Reno,Albuquerque,St. Paul,Troy,Little Rock,Boise'.split(
  ',',
);
const THINGS = words(
  'bolt washer hex nut brass steel pipe valve red large small 3/4" cable for the and spare kit paid rent order call back on Monday #12 filter pump oil, belt',
);
const STREETS = words('Main Oak Elm Washington Park Lake Hill Maple Church');

/** Encodes through IEEE, so that it shares nothing with the codecs. */
export function numberBytes(type, value) {
  const view = new DataView(new ArrayBuffer(8));
  if (type === 'CHAR') view.setUint8(0, value);
  else if (type === 'INTEGER' || type === 'LONG') view.setInt32(0, value, true);
  else if (type === 'SINGLE') view.setFloat32(0, value, true);
  else if (type === 'DOUBLE') view.setFloat64(0, value, true);
  else if (value !== 0) {
    view.setFloat64(0, type === 'SINGLE/MBF' ? Math.fround(value) : value, true);
    const bits = view.getBigUint64(0, true);
    const exponent = ((bits >> 52n) & 0x7ffn) - 894n;
    const mbf = (exponent << 56n) | ((bits >> 63n) << 55n) | (BigInt.asUintN(52, bits) << 3n);
    view.setBigUint64(0, type === 'SINGLE/MBF' ? mbf >> 32n : mbf, true);
  }
  return new Uint8Array(view.buffer, 0, sizeOf(type));
}

const sizeOf = (type) => ({ CHAR: 1, INTEGER: 2, DOUBLE: 8, 'DOUBLE/MBF': 8 })[type] ?? 4;
export const textBytes = (text) => Uint8Array.from(text, (character) => character.charCodeAt(0));
const two = (number) => String(number).padStart(2, '0');

/** Takes its items at random, or in turn as a program's test data does. */
const chooser = (random, style, items) =>
  style.cyclic ? (index) => items[index % items.length] : () => random.pick(items);

function padded(random, style, size, next) {
  const write = (index) => {
    const text = next(index).slice(0, size);
    const bytes = textBytes(
      (style.capitals ? text.replace(/[a-z]/g, (c) => c.toUpperCase()) : text).padEnd(
        size,
        style.padding === 'space' ? ' ' : '\0',
      ),
    );
    const rest = size - text.length - 1;
    if (rest > 0 && style.padding === 'garbage') bytes.set(random.bytes(rest), size - rest);
    if (rest > 0 && style.padding === 'stale')
      bytes.set(
        textBytes(
          next(index + 1)
            .repeat(2)
            .slice(size - rest, size),
        ),
        size - rest,
      );
    return bytes;
  };
  return { type: 'STRING', size, write };
}

export function wordsField(random, style) {
  const { between, pick } = random;
  const from = (items) => chooser(random, style, items);
  const last = from(style.accents ? ACCENTED : LAST);
  const phrase = (least, most) => Array.from({ length: between(least, most) }, () => pick(THINGS)).join(' ');
  const [least, most, next] = pick([
    [8, 20, last],
    [8, 15, from(FIRST)],
    [18, 35, (index) => `${pick(FIRST)} ${last(index)}`],
    [18, 30, (index) => `${last(index)}, ${pick(FIRST)}`],
    [10, 20, from(TOWNS)],
    [20, 35, () => `${between(1, 9999)} ${pick(STREETS)} ${pick(['St', 'Ave.', 'Road'])}`],
    [15, 40, () => phrase(1, 5)],
    [30, 80, () => (random.next() < 0.5 ? '' : phrase(2, 12))],
  ]);
  return padded(random, style, between(least, most), next);
}

export function codeField(random, style) {
  const { between, pick } = random;
  const letter = () => String.fromCharCode(between(65, 90));
  const places = pick([0, 2]);
  const width = between(7, 11);
  const [size, next] = pick([
    [1, chooser(random, style, ['Y', 'N'])],
    [1, () => pick(['A', 'C', 'D', ' '])],
    [2, chooser(random, style, words('CA NY TX OH WA FL IL'))],
    [5, () => String(between(10000, 99999))],
    [8, () => `${two(between(1, 12))}/${two(between(1, 28))}/${between(84, 92)}`],
    [10, () => `${two(between(1, 12))}-${two(between(1, 28))}-19${between(84, 92)}`],
    [6, () => `${between(84, 92)}${two(between(1, 12))}${two(between(1, 28))}`],
    [12, () => `${between(201, 919)}-555-${between(1000, 9999)}`],
    [between(6, 10), () => `${letter()}${letter()}-${between(100, 999)}`],
    [6, (index) => String(index + 1).padStart(6, '0')],
    [width, () => (10 ** (random.next() * 4)).toFixed(places).padStart(width)],
    [width, () => ` ${between(0, 5000)}`],
  ]);
  return padded(random, style, size, next);
}

const numberField = (type, next) => ({ type, size: sizeOf(type), write: (index) => numberBytes(type, next(index)) });

export function integerField(random, style) {
  const { between, pick } = random;
  const first = pick([1, 1, 101, 1000, 5001]);
  const most = pick([5, 12, 31, 99, 500, 3000, 30000]);
  const [type, next] = pick([
    ['INTEGER', (index) => (first + index) % 32768],
    ['INTEGER', () => between(0, most)],
    ['INTEGER', () => between(1, most)],
    ['INTEGER', () => between(-most, most)],
    ['INTEGER', () => Math.floor(most ** random.next())],
    ['INTEGER', () => between(18, 80)],
    ['INTEGER', () => between(1950, 1992)],
    ['INTEGER', chooser(random, style, [0, -1])],
    ['INTEGER', () => (random.next() < 0.7 ? 0 : between(1, most))],
    ['LONG', (index) => first * 100 + index],
    ['LONG', () => between(0, most * 1000)],
    ['LONG', () => between(-most * 100, most * 300)],
    ['LONG', () => between(1984, 1992) * 10000 + between(1, 12) * 100 + between(1, 28)],
    ['LONG', (index) => 630_000_000 + index * 4000 + between(0, 3999)],
    ['CHAR', () => between(0, 9)],
  ]);
  return numberField(type, next);
}

const floatType = (style, double) => `${double ? 'DOUBLE' : 'SINGLE'}${style.mbf ? '/MBF' : ''}`;
const cents = (value) => Math.round(value * 100) / 100;

/** A price that wanders about a level. */
export function priceField(random, style, level) {
  let price = level;
  return numberField(floatType(style, false), () =>
    cents((price += (level - price) / 50 + level * (random.next() - 0.5) * 0.04)),
  );
}

export function floatField(random, style) {
  const { between, pick } = random;
  const most = pick([10, 100, 1000, 20000]);
  const double = random.next() < 0.3;
  let balance = most;
  const next = pick([
    () => between(1, most * 100) / 100,
    () => cents(most ** random.next()),
    () => between(-most * 30, most * 100) / 100,
    () => -between(1, most * 100) / 100,
    () => (random.next() < 0.6 ? 0 : between(1, most * 100) / 100),
    () => Math.fround(between(1, most * 100) / 100),
    () => between(0, most),
    () => between(1, most * 8) / 8,
    () => between(84, 92) * 10000 + between(1, 12) * 100 + between(1, 28),
    (index) => index + 1,
    chooser(random, style, [0.05, 0.065, 0.0725, 0.1]),
    () => random.next(),
    () => (between(1, most * 100) / 100) * 1.0675,
    () => Math.log(random.next() + 0.01) * most + most,
    () => (balance += between(-most * 10, most * 11) / 100),
  ]);
  return numberField(floatType(style, double), next);
}

/** Bytes that no field uses. */
export function filler(size, byte) {
  return { type: 'STRING', size, unused: true, write: () => new Uint8Array(size).fill(byte) };
}
