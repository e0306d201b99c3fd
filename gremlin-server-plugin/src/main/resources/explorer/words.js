/** Words numbers, times and failures. */

const NUMBERS = new Intl.NumberFormat('en', {
  maximumFractionDigits: 3,
  // Or a small share, such as a rank, would read as 0.
  maximumSignificantDigits: 3,
  roundingPriority: 'morePrecision',
});

/** @param {number | bigint} value */
export function number(value) {
  return NUMBERS.format(value);
}

/**
 * @param {number} count
 * @param {string} one
 */
export function counted(count, one, many = `${one}s`) {
  return `${number(count)} ${count === 1 ? one : many}`;
}

/** @param {number} millis */
export function duration(millis) {
  if (millis >= 1000) {
    return `${(millis / 1000).toFixed(1)} s`;
  }
  return `${millis.toFixed(millis < 10 ? 2 : 0)} ms`;
}

/**
 * @param {string} text
 * @param {number} length
 */
export function shortened(text, length) {
  return text.length > length ? `${text.slice(0, length - 1).toWellFormed()}…` : text;
}

/** @param {unknown} failure */
export function messageOf(failure) {
  return failure instanceof Error ? failure.message : String(failure);
}
