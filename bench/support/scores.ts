import { corpus } from '../../tests/support/corpus.js';
import { FAMILY_NAMES, inventFile } from '../../tests/support/invented-files.js';
import { adviceWith, corpusFile, mistakesWith, scoreGuess } from '../../tests/support/scoring.js';

const MEASURES = {
  length: 'Length',
  header: 'Header',
  kind: 'Kind',
  format: 'MBF or IEEE',
  numbers: 'Numbers',
  strings: 'Strings',
};
/** Mistakes are slow to score, so only one invented file in this many gets them. */
const MISTAKEN = 4;

const percent = ([right, of]) => (of ? `${((100 * right) / of).toFixed(1)}%` : '-');
const sum = (pairs) => pairs.reduce(([right, of], pair) => [right + pair[0], of + pair[1]], [0, 0]);

function printTable(title, headings, rows) {
  console.log(`\n${title}\n`);
  for (const cells of [headings, headings.map(() => '---'), ...rows]) console.log(`| ${cells.join(' | ')} |`);
}

async function judge(file, group, withMistakes) {
  const before = process.cpuUsage().user;
  const score = await scoreGuess(file);
  const time = (process.cpuUsage().user - before) / 1000;
  const noticed = new Map([['None: no advice', (await adviceWith(file)).length === 0]]);
  for (const [name, mistake, mends] of withMistakes ? mistakesWith(file) : []) {
    noticed.set(name, (await adviceWith(file, mistake)).some(mends));
  }
  return { group, score, time, noticed };
}

function printResults(title, results, groups) {
  const rowOf = (name, some) => [
    name,
    some.length,
    ...Object.keys(MEASURES).map((key) => percent(sum(some.map(({ score }) => score[key])))),
  ];
  const guessed = results.filter(({ group }) => groups.includes(group));
  const rows = groups.map((name) =>
    rowOf(
      name,
      guessed.filter(({ group }) => group === name),
    ),
  );
  printTable(`${title}: guesses`, ['Files', 'Count', ...Object.values(MEASURES)], [...rows, rowOf('all', guessed)]);

  const claims = ['sure', 'likely', 'unsure', 'refused'].map((claim) => {
    const some = guessed.filter(({ score }) => (score.guess?.sure ?? 'refused') === claim);
    return [claim, some.length, percent(sum(some.map(({ score }) => score.length)))];
  });
  printTable(`${title}: how sure`, ['Claim', 'Count', 'Length right'], claims);

  const mistakes = [...new Set(results.flatMap(({ noticed }) => [...noticed.keys()]))].sort().map((name) => {
    const tried = results.filter(({ noticed }) => noticed.has(name));
    return [name, tried.length, percent(sum(tried.map(({ noticed }) => [+noticed.get(name), 1])))];
  });
  printTable(`${title}: advice`, ['Mistake', 'Count', 'Right'], mistakes);

  const times = results.map(({ time }) => Math.round(time)).sort((a, b) => a - b);
  console.log(`\nProcessor time for a guess: median ${times[times.length >> 1]} ms, longest ${times.at(-1)} ms.`);
}

export async function printScores(count, firstSeed) {
  const invented = [];
  for (let i = 0; i < count; i++) {
    const file = inventFile(firstSeed + i);
    invented.push(await judge(file, file.style.family, i % MISTAKEN === 0));
  }
  printResults(`Invented files, seeds ${firstSeed} to ${firstSeed + count - 1}`, invented, FAMILY_NAMES);

  if (corpus.length === 0) return console.log('\nThe corpus was skipped: BF_CORPUS does not name its folder.');
  const real = [];
  const large = [];
  for (const entry of corpus) {
    const file = await corpusFile(entry);
    real.push(await judge(file, entry.data, true));
    if (file.bytes.length - file.header >= 20 * file.recordLength) large.push(entry.data);
  }
  printResults('Corpus (guesses only for files of 20 records or more)', real, large);
}
