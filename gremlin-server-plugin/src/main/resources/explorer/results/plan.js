/** What `profile()` and `explain()` return, as the plan's tree. */

import { bar, h } from '../dom.js';
import { asList, asMap, text } from '../gremlin/values.js';
import { counted, duration, number } from '../words.js';

/** @import { ValueMap } from '../gremlin/values.js' */

const COMPILED = 'CompiledStep';
const NOT_COMPILED = /^\s*NotCompiled\((.*)\)$/s;

/**
 * @param {HTMLElement} host
 * @param {ValueMap} explanation
 */
export function showExplanation(host, explanation) {
  const steps = asList(explanation.get('final')).map((step) => text(step).trim());
  host.append(h('pre', { className: 'json' }, steps.join('\n')));
}

/**
 * @param {HTMLElement} host
 * @param {ValueMap} profile
 * @param {ValueMap} explanation of the same query, for why a step was not compiled; may be empty
 */
export function showProfile(host, profile, explanation) {
  const total = Number(profile.get('dur'));
  const steps = childrenOf(profile);
  const standard = steps.filter((step) => step.get('name') !== COMPILED).length;
  const summary =
    standard === 0
      ? 'The whole query was compiled.'
      : `${counted(standard, 'step')} ran as TinkerPop’s own, not compiled.`;
  const heading = h(
    'div',
    { className: 'operator heading' },
    h('span', {}, h('b', {}, duration(total)), ` in all. ${summary} Rows flow downwards.`),
    ...['Rows', 'Time', 'Share'].map((name) => h('small', {}, name)),
  );
  host.tabIndex = 0;
  host.append(
    h('div', { className: 'plan' }, heading, tree(steps, false, total, reasonsIn(explanation))),
  );
}

/** @param {ValueMap} metrics */
function childrenOf(metrics) {
  return asList(metrics.get('metrics')).map(asMap);
}

/**
 * Returns the reason for each step that has one, by the step's text.
 *
 * @param {ValueMap} explanation
 */
function reasonsIn(explanation) {
  const steps = asList(explanation.get('final')).map(text);
  return new Map(
    steps.flatMap((step, i) => {
      const reason = NOT_COMPILED.exec(step)?.[1];
      return reason ? [[steps[i + 1] ?? '', reason]] : [];
    }),
  );
}

/**
 * @param {ValueMap[]} steps
 * @param {boolean} compiled whether they are operators of a plan
 * @param {number} total
 * @param {Map<string, string>} reasons
 * @returns {HTMLElement}
 */
function tree(steps, compiled, total, reasons) {
  const items = steps.map((step) => {
    const name = text(step.get('name'));
    const isPlan = name === COMPILED;
    const [, kind = '', rest = ''] = /^(\w*)\s*(.*)$/s.exec(name) ?? [];
    const notes = asMap(step.get('annotations'));
    const millis = Number(step.get('dur'));
    const children = childrenOf(step);
    const reason = reasons.get(name);
    const description = h(
      'span',
      { className: 'description' },
      h('b', {}, isPlan ? 'Compiled plan' : kind),
      h('code', {}, rest),
      notes.has('access') && h('span', { className: 'badge' }, text(notes.get('access'))),
      !compiled && !isPlan && h('span', { className: 'badge caution' }, 'not compiled'),
      reason && h('em', {}, reason),
      notes.has('advice') && h('em', {}, `Advice: ${text(notes.get('advice'))}`),
    );
    return h(
      'li',
      { className: isPlan ? 'compiled' : compiled ? '' : 'standard' },
      h(
        'div',
        { className: 'operator' },
        description,
        h('span', {}, number(Number(asMap(step.get('counts')).get('traverserCount') ?? 0))),
        h('span', {}, duration(millis)),
        bar(Math.min(1, millis / total)),
      ),
      children.length > 0 && tree(children, compiled || isPlan, total, reasons),
    );
  });
  return h('ol', {}, ...items);
}
