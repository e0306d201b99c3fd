/** Light or dark: the system's choice, until the user makes another. */

import { h } from './dom.js';
import { recall, remember } from './storage.js';

const system = matchMedia('(prefers-color-scheme: dark)');
const root = document.documentElement;

/** Gets a `change` event when the colours have changed. */
export const theme = new EventTarget();

root.style.colorScheme = recall('theme', '');
system.addEventListener('change', () => theme.dispatchEvent(new Event('change')));

export function switchTheme() {
  const other = system.matches ? 'light' : 'dark';
  root.style.colorScheme = root.style.colorScheme === other ? '' : other;
  remember('theme', root.style.colorScheme);
  theme.dispatchEvent(new Event('change'));
}

/**
 * Returns one of the style sheet's colours in a form that a canvas takes.
 *
 * @param {string} name
 */
export function themeColor(name) {
  const probe = document.body.appendChild(h('span'));
  probe.style.color = `var(--${name})`;
  const { color } = getComputedStyle(probe);
  probe.remove();
  return color;
}
