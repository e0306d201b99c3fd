/** Builds the page's elements. A string that is given as a child is always text, never markup. */

/** @typedef {Node | string | false | null | undefined} Child */

/** Outlines on a grid of 16 by 16. */
const ICONS = {
  check: 'm3 8.5 3.5 3.5 6.5-7.5',
  close: 'm4 4 8 8m0-8-8 8',
  fit: 'M2.5 6V2.5H6m4 0h3.5V6m0 4v3.5H10m-4 0H2.5V10',
  hide: 'M2 8s2-4 6-4 6 4 6 4-2 4-6 4-6-4-6-4Zm1 5L13 3',
  history: 'M14 8A6 6 0 1 1 2 8a6 6 0 0 1 12 0ZM8 4.5V8l2.5 1.5',
  link: 'm6.5 9.5 3-3M7 4.5l1-1a3.2 3.2 0 0 1 4.5 4.5l-1 1M9 11.5l-1 1A3.2 3.2 0 0 1 3.5 8l1-1',
  minus: 'M3 8h10',
  pin: 'M5.5 2.5h5L10 7l2 3H4l2-3ZM8 10v4',
  play: 'M4.5 3v10l8.5-5Z',
  plus: 'M3 8h10M8 3v10',
  profile: 'M2.5 3.5h6m-3 4.5h8m-8 4.5h4',
  refresh: 'M13.5 8A5.5 5.5 0 1 1 12 4.2M12.5 1.5v3h-3',
  save: 'M8 2.5v8m-3-3 3 3 3-3M3 13.5h10',
  search: 'M11.5 7a4.5 4.5 0 1 1-9 0 4.5 4.5 0 0 1 9 0Zm-1.2 3.3L14 14',
  stop: 'M4 4h8v8H4Z',
  theme: 'M13.5 9.5a6 6 0 1 1-7-7 5 5 0 0 0 7 7Z',
};

/** @typedef {keyof typeof ICONS} IconName */

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Partial<HTMLElementTagNameMap[Tag]>} properties
 * @param {Child[]} children
 * @returns {HTMLElementTagNameMap[Tag]}
 */
export function h(tag, properties = {}, ...children) {
  const element = document.createElement(tag);
  fill(element, ...children);
  return Object.assign(element, properties);
}

/**
 * @param {Element} element
 * @param {Child[]} children
 */
export function fill(element, ...children) {
  element.replaceChildren(...children.flatMap((child) => child || []));
}

/**
 * @template {HTMLElement} T
 * @param {string} id
 * @param {new () => T} type
 * @returns {T}
 */
export function byId(id, type) {
  const element = document.getElementById(id);
  if (!(element instanceof type)) {
    throw new Error(`The page has no ${type.name} #${id}.`);
  }
  return element;
}

/** @param {IconName} name */
export function icon(name) {
  const namespace = 'http://www.w3.org/2000/svg';
  const svg = document.createElementNS(namespace, 'svg');
  svg.setAttribute('viewBox', '0 0 16 16');
  svg.ariaHidden = 'true';
  svg.appendChild(document.createElementNS(namespace, 'path')).setAttribute('d', ICONS[name]);
  return svg;
}

/**
 * @param {string} className
 * @param {() => unknown} action
 * @param {Child[]} children
 */
export function button(className, action, ...children) {
  return h('button', { type: 'button', className, onclick: () => void action() }, ...children);
}

/**
 * @param {IconName} name
 * @param {string} title
 * @param {() => unknown} action
 */
export function iconButton(name, title, action) {
  return Object.assign(button('quiet icon', action, icon(name)), { title, ariaLabel: title });
}

/**
 * The mark of a label: a dot for vertices, and a dash for edges.
 *
 * @param {'vertex' | 'edge'} kind
 * @param {string} color
 */
export function swatch(kind, color) {
  const mark = h('span', { className: `swatch ${kind}` });
  mark.style.background = color;
  return mark;
}

/** @param {number} share from 0 to 1 */
export function bar(share) {
  const filled = h('span');
  filled.style.width = `${100 * share}%`;
  return h('span', { className: 'bar' }, filled);
}

/**
 * @param {string} title
 * @param {Child[]} children
 */
export function placeholder(title, ...children) {
  return h('div', { className: 'placeholder' }, h('h2', {}, title), ...children);
}
