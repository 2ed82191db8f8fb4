import type { CodePage } from '../../codec/types.js';
import { type Field, isNumeric } from '../../layout/layout.js';
import { shownValue } from '../../records/values.js';
import { cutEnd } from '../../textmode/fitting.js';

const WIDEST_ALIGNED = 32;

/** A field in a table. Its width only grows, so the table stays still while it scrolls. */
export class Column {
  readonly aligned: boolean;
  /** The most characters seen before the point, and from it on. */
  private whole = 0;
  private fraction = 0;

  constructor(
    readonly field: Field,
    private readonly codePage: CodePage,
  ) {
    this.aligned = isNumeric(field) && field.size <= WIDEST_ALIGNED;
  }

  get width(): number {
    return Math.max(this.field.label.length, this.whole + this.fraction);
  }

  /** With room for any text that the field can hold. */
  get fullWidth(): number {
    return Math.max(this.width, this.aligned ? 0 : this.field.size);
  }

  /** Reads the field, and makes room for it. */
  read(record: Uint8Array): string {
    const shown = shownValue(this.field, record, this.codePage);
    const value = this.aligned ? shown.trimStart() : shown;
    const point = this.aligned ? pointOf(value) : value.length;
    this.whole = Math.max(this.whole, point);
    this.fraction = Math.max(this.fraction, value.length - point);
    return value;
  }

  heading(width: number, label = this.field.label): string {
    return this.aligned ? label.padStart(width) : cutEnd(label, width);
  }

  /** Numbers line up on the decimal point. */
  cell(value: string, width: number): string {
    if (!this.aligned) return cutEnd(value, width);
    return value.padEnd(pointOf(value) + this.fraction).padStart(width);
  }
}

/** Where the point is, or would be. */
function pointOf(value: string): number {
  const at = value.search(/\.|(?<=\d)[ED][+-]/);
  return at < 0 ? value.length : at;
}
