/** The layout that the model knows, and its fields by name. */
export const MODEL_BF = 'Count AS INTEGER\nName AS STRING * 5\nNil AS STRING * 2 /IGNORE\nSum AS DOUBLE\nFlag AS CHAR';
export const FIELDS = {
  Count: { offset: 0, size: 2 },
  Name: { offset: 2, size: 5 },
  Sum: { offset: 9, size: 8 },
  Flag: { offset: 17, size: 1 },
};

const numbered = (count) => Buffer.from(Array.from({ length: count }, (_, i) => (i * 37 + 11) % 251));

/** Files for that layout: a name, the bytes, and the header, record length and start record to read them with. */
export const ODD_FILES = [
  ['a plain file', numbered(18 * 30), {}],
  ['an empty file', numbered(0), {}],
  ['a Ctrl-Z at the end', Buffer.concat([numbered(18 * 3), Buffer.of(0x1a)]), {}],
  ['a block filled with Ctrl-Z', Buffer.concat([numbered(18 * 3), Buffer.alloc(74, 0x1a)]), {}],
  ['NULs at the end', Buffer.concat([numbered(18 * 2), Buffer.alloc(7)]), {}],
  ['a last record that ends in a string', numbered(18 * 2 + 4), {}],
  ['a last record that ends in a number', numbered(18 + 12), { start: 2 }],
  ['a header', numbered(5 + 18 * 4), { header: 5, start: 3 }],
  ['long records', numbered(24 * 2 + 18), { length: 24 }],
];

export const switchesOf = ({ header = 0, length = 18, start = 1 }) => `/H:${header} /L:${length} /S:${start}`;

/** A data file as a plain array, with a copy of it for each step that can be undone. */
export class ByteModel {
  done = [];
  undone = [];

  constructor(bytes, { header = 0, length = 18, start = 1 }) {
    Object.assign(this, { bytes, saved: bytes, header, length, start });
  }

  get count() {
    const { bytes, header, length } = this;
    let end = bytes.length;
    while (bytes.length % 128 === 0 && end > header && bytes[end - 1] === 0x1a) end--;
    const whole = Math.floor((bytes.length - header) / length);
    const isPadding = bytes.subarray(this.offsetOf(whole + 1)).every((byte) => byte === 0 || byte === 0x1a);
    return Math.min(Math.ceil((end - header) / length), isPadding ? whole : whole + 1);
  }

  get blank() {
    return Buffer.alloc(this.length).fill(' ', 2, 9);
  }

  offsetOf(record) {
    return this.header + (record - 1) * this.length;
  }

  /** One step, of `[offset, bytes]` pairs. What a short record lacks before them is filled with blanks. */
  write(...writes) {
    const size = Math.max(this.bytes.length, ...writes.map(([offset, bytes]) => offset + bytes.length));
    const next = Buffer.alloc(size);
    for (let at = 0; at < size; at++) next[at] = this.bytes[at] ?? this.blank[(at - this.header) % this.length];
    for (const [offset, bytes] of writes) next.set(bytes, offset);
    if (!next.equals(this.bytes)) this.step(next);
  }

  step(bytes) {
    this.done.push(this.bytes);
    this.undone = [];
    this.bytes = bytes;
  }

  reverse(from, to) {
    if (from.length === 0) return;
    to.push(this.bytes);
    this.bytes = from.pop();
  }
}
