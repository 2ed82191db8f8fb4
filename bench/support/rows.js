export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

export const milliseconds = (time) => `${time < 100 ? time.toFixed(1) : Math.round(time)} ms`;
export const mebibytes = (bytes) => `${Math.round(bytes / 2 ** 20)} MiB`;

/** A row of the table whose measured figure may be at most `most` times the baseline. */
export function atMost(what, baseline, measured, most, shown = milliseconds) {
  const ratio = measured / baseline;
  return {
    what,
    baseline: shown(baseline),
    measured: shown(measured),
    ratio,
    goal: `at most ${most}`,
    met: ratio <= most,
  };
}

/** The same for memory that may be at most `extra` bytes over the baseline. */
export function atMostMore(what, baseline, measured, extra) {
  const row = atMost(what, baseline, measured, (baseline + extra) / baseline, mebibytes);
  return { ...row, goal: `at most ${mebibytes(extra)} more` };
}
