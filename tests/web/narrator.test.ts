import { expect, test } from 'vitest';
import { narrate } from '../../src/web/screen/narrator.js';

const browse = { screen: 'Browse', focus: 'Record 3 of 214. Price: 4.5.', isTyping: false };
const message = { text: 'Saved\nThe original is unchanged.', isError: false };

test('a new screen is named first', () => {
  expect(narrate(undefined, browse)).toBe('Browse. Record 3 of 214. Price: 4.5.');
});

test('a move tells the whole of the new place', () => {
  expect(narrate(browse, { ...browse, focus: 'Record 3 of 214. Stock: 37.' })).toBe('Record 3 of 214. Stock: 37.');
});

test('a message is told once each time that it is given', () => {
  const told = { ...browse, message };
  expect(narrate(browse, told)).toBe('Saved. The original is unchanged.');
  expect(narrate(told, { ...told })).toBe('');
  expect(narrate(told, { ...browse, message: { ...message } })).toBe('Saved. The original is unchanged.');
});

test('typing does not repeat the question', () => {
  const entry = (text) => ({ screen: 'Go to', focus: `Which record? Entry: ${text}.`, isTyping: true });
  expect(narrate(entry('1'), entry('12'))).toBe('Entry: 12.');
});
