/** What the words of a script tell about it, without running it. */

import { CONSTANTS, READING_SERVICES, WRITING_STEPS } from './vocabulary.js';

/**
 * @typedef {'comment' | 'string' | 'number' | 'step' | 'constant' | 'parameter' | 'name' | 'mark'} Kind
 * @typedef {{kind: Kind, text: string, from: number, to: number}} Token
 */

const TOKEN =
  /(?<comment>\/\/[^\r\n]*)|(?<string>'(?:[^'\\]|\\.)*'?|"(?:[^"\\]|\\.)*"?)|(?<number>\d\w*(?:\.\d\w*)?)|(?<name>[\p{L}_$][\p{L}\p{N}_$]*)|(?<mark>\S)/gsu;

const TERMINAL_STEPS = new Set(['toList', 'toSet', 'next', 'iterate', 'explain', 'profile']);

/**
 * Splits any text, also one that is still being typed.
 *
 * @param {string} script
 * @returns {Token[]}
 */
export function tokenize(script) {
  const tokens = [...script.matchAll(TOKEN)].map(({ 0: text, index, groups = {} }) => ({
    kind: /** @type {Kind} */ (Object.keys(groups).find((kind) => groups[kind])),
    text,
    from: index,
    to: index + text.length,
  }));
  withoutComments(tokens).forEach((token, i, code) => {
    if (token.kind === 'name') {
      token.kind = kindOfName(code[i - 1]?.text, token.text, code[i + 1]?.text);
    }
  });
  return tokens;
}

/** @param {Token[]} tokens */
export function withoutComments(tokens) {
  return tokens.filter((token) => token.kind !== 'comment');
}

/**
 * @param {string | undefined} before
 * @param {string} name
 * @param {string | undefined} after
 * @returns {Kind}
 */
function kindOfName(before, name, after) {
  if (after === '(') {
    return 'step';
  }
  if (CONSTANTS.includes(name)) {
    return 'constant';
  }
  const isArgument = /^[([,:]$/.test(before ?? '') && /^[)\],]$/.test(after ?? '');
  return isArgument && !name.endsWith('Strategy') ? 'parameter' : 'name';
}

/**
 * Returns the steps that may change the database.
 *
 * @param {Token[]} tokens
 */
export function writingSteps(tokens) {
  return withoutComments(tokens).filter((token, i, code) => {
    if (token.kind !== 'step' || token.text !== 'call') {
      return token.kind === 'step' && WRITING_STEPS.has(token.text);
    }
    const service = code[i + 2];
    return service?.kind === 'string'
      ? !READING_SERVICES.has(service.text.slice(1, -1))
      : service !== undefined && service.text !== ')';
  });
}

/** @param {string} script */
export function writes(script) {
  return writingSteps(tokenize(script)).length > 0;
}

/**
 * Whether a script that has succeeded has committed writes.
 *
 * @param {string} script
 */
export function commits(script) {
  const undoes = (/** @type {Token} */ { kind, text }) =>
    kind === 'step' && (text === 'rollback' || text === 'explain');
  return writes(script) && !tokenize(script).some(undoes);
}

/** @param {string} script */
export function parameterNames(script) {
  const parameters = tokenize(script).filter((token) => token.kind === 'parameter');
  return [...new Set(parameters.map((token) => token.text))];
}

/**
 * Returns the script with `profile()` or `explain()` in place of the step that ends it, if any.
 *
 * @param {string} script
 * @param {'profile' | 'explain'} step
 */
export function endingIn(script, step) {
  const code = withoutComments(tokenize(script));
  while (code.at(-1)?.text === ';') {
    code.pop();
  }
  while (code.at(-2)?.text === '(' && TERMINAL_STEPS.has(code.at(-3)?.text ?? '')) {
    code.splice(-4);
  }
  return `${script.slice(0, code.at(-1)?.to)}.${step}()`;
}

/**
 * Finds the part of a script that the server's error is about.
 *
 * @param {string} script
 * @param {string} message
 * @returns {{from: number, to: number} | undefined}
 */
export function placeOfError(script, message) {
  const tokens = withoutComments(tokenize(script));
  const place = /line (\d+), column (\d+)/.exec(message);
  if (!place) {
    return tokens.find(({ text }) => message.startsWith(`${text} is not a parameter`));
  }
  const lines = script.split('\n').slice(0, Number(place[1]));
  // The server counts code points.
  const start = [...(lines.pop() ?? '')].slice(0, Number(place[2]) - 1).join('');
  const offset = [...lines, start].join('\n').length;
  return tokens.find((token) => token.to > offset) ?? tokens.at(-1);
}
