import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import ts from 'typescript-eslint';

/** Imports go one way: each folder of src/ and the folders that it may use. */
const layers = {
  base: [],
  codec: ['base'],
  layout: ['base', 'codec'],
  records: ['base', 'codec', 'layout'],
  guess: ['base', 'codec', 'layout', 'records'],
  dos: ['base', 'codec'],
  textmode: ['base'],
  program: ['base', 'codec', 'layout', 'records', 'guess', 'dos', 'textmode'],
  library: ['base', 'codec', 'layout', 'records', 'guess', 'dos', 'program'],
  web: ['base', 'codec', 'layout', 'records', 'guess', 'dos', 'textmode', 'program'],
  cli: ['base', 'codec', 'layout', 'records', 'guess', 'dos', 'textmode', 'program', 'library'],
};

const layerRules = Object.entries(layers).map(([layer, allowed]) => {
  const barred = Object.keys(layers).filter((other) => other !== layer && !allowed.includes(other));
  const patterns = [
    { regex: `^(\\.\\./)+(${barred.join('|')})/`, message: 'See docs/architecture.md for the layers.' },
  ];
  if (layer !== 'cli') patterns.push({ regex: '^node:', message: 'Only src/cli sees Node.' });
  return { files: [`src/${layer}/**/*.ts`], rules: { 'no-restricted-imports': ['error', { patterns }] } };
});

export default defineConfig(
  { ignores: ['dist', 'test-results'] },
  js.configs.recommended,
  ts.configs.recommended,
  { ignores: ['src/**'], languageOptions: { globals: { ...globals.node, ...globals.browser } } },
  {
    files: ['src/**/*.ts'],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-floating-promises': 'error',
      '@typescript-eslint/no-misused-promises': 'error',
      '@typescript-eslint/await-thenable': 'error',
    },
  },
  layerRules,
);
