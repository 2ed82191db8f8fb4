import { Constants } from './constants.js';
import { AS, type Context, readDeclarations } from './declarations.js';
import { addMember, type Block, memberOf } from './members.js';
import type { SourceLine } from './source.js';
import { splitList, type Statement, statementsOf } from './statements.js';
import { attempt, excerpt, TypeFileError } from './type-file-error.js';

const TYPE =
  /^(?:(?:PRIVATE|PUBLIC|GLOBAL) )?TYPE ([\p{L}_][\p{L}\d_.]*)(?: (BYTE|[DQ]?WORD|FIELD ?=.*|EXTENDS .*))?$/iu;
const END_TYPE = /^END ?TYPE$/i;
const MAX_BLOCKS = 5000;

function opensBlock({ code }: Statement): boolean {
  return TYPE.test(code);
}

/** A heading such as `Type file` is no block, so one needs an END TYPE, or TYPE in capitals. */
export function hasTypeBlocks(lines: readonly SourceLine[]): boolean {
  const statements = lines.flatMap(({ text }) => (/TYPE/i.test(text) ? statementsOf(text) : []));
  const openers = statements.filter(opensBlock);
  if (openers.length && statements.some(({ code }) => END_TYPE.test(code))) return true;
  return openers.some(({ code }) => code.startsWith('TYPE') && !/^TYPE FILE$/i.test(code));
}

function addMembers(block: Block, { code, remark }: Statement, context: Context): void {
  if (!AS.test(code)) {
    const advice = 'Write it as in Price AS DOUBLE, or start it with an apostrophe.';
    throw new TypeFileError(`"${excerpt(code)}" is not a field. ${advice}`, context.place);
  }
  const text = remark ? `${code} '${remark}` : code;
  for (const declaration of readDeclarations(text, context)) {
    if (splitList(declaration.name).length > 1) {
      throw new TypeFileError(`"${excerpt(declaration.name)}" is several names. Give each its own AS.`, context.place);
    }
    addMember(block, memberOf(declaration, context));
  }
}

function openBlock(code: string, place: SourceLine): Block {
  const [, name, option = 'BYTE'] = TYPE.exec(code) ?? [];
  const block: Block = { name, place, members: [], notes: [] };
  if (option.toUpperCase() !== 'BYTE') {
    const advice = 'Remove it, and write out every field and filler.';
    block.error = new TypeFileError(`"${excerpt(option)}" changes where the fields lie. ${advice}`, place);
  }
  return block;
}

function leaveOpen(block: Block | undefined): void {
  if (!block) return;
  // This comes before any other fault, since the statements that follow were taken for fields.
  block.error = new TypeFileError(
    `TYPE ${excerpt(block.name)} has no END TYPE. Add it after the last field.`,
    block.place,
  );
}

/** The TYPE blocks of a program or include file. A fault spoils only the block that it is in. */
export function readTypeBlocks(lines: readonly SourceLine[]): Block[] {
  const blocks: Block[] = [];
  const constants = new Constants();
  let open: Block | undefined;
  let numbered = false;
  for (const line of lines) {
    if (open && line.missing) open.error ??= new TypeFileError(`${line.missing} Put it beside the type file.`, line);
    // A number before a field is a line number only where the TYPE line has one. Otherwise it starts the name.
    const digits = open && !numbered ? (/^\d+ ?/.exec(line.text)?.[0] ?? '') : '';
    for (const [i, statement] of statementsOf(line.text).entries()) {
      if (opensBlock(statement)) {
        leaveOpen(open);
        numbered = /^\d/.test(line.text);
        blocks.push((open = openBlock(statement.code, line)));
        if (blocks.length > MAX_BLOCKS) {
          throw new TypeFileError('A type file can hold 5,000 TYPEs at most. Keep only those that you need.', line);
        }
      } else if (END_TYPE.test(statement.code)) open = undefined;
      else if (!constants.read(statement.code) && open && !open.error) {
        const block = open;
        const whole = i ? statement : { ...statement, code: digits + statement.code };
        const result = attempt(() => addMembers(block, whole, { constants, place: line, notes: block.notes }));
        if (result) block.error = result;
      }
    }
  }
  leaveOpen(open);
  return blocks;
}
