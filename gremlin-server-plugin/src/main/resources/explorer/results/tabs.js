/** A row of tabs. A tab's view is made when it is first shown, and then kept. */

import { button, fill, h } from '../dom.js';

/**
 * @typedef {{picture?: () => Promise<Blob>, close?: () => void}} View
 * @typedef {{name: string, open: (host: HTMLElement) => View | void}} Tab
 */

export class Tabs {
  #list;
  #stage;
  #onSelect;
  /** @type {Tab[]} */
  #tabs = [];
  /** @type {Map<Tab, {host: HTMLElement, view: View}>} */
  #opened = new Map();
  /** @type {Tab | undefined} */
  selected;

  /**
   * @param {HTMLElement} list
   * @param {HTMLElement} stage
   * @param {(view: View) => void} onSelect
   */
  constructor(list, stage, onSelect) {
    this.#list = list;
    this.#stage = stage;
    this.#onSelect = onSelect;
    list.onkeydown = ({ key }) => {
      const step = Number(key === 'ArrowRight') - Number(key === 'ArrowLeft');
      if (step !== 0 && this.selected) {
        const index = this.#tabs.indexOf(this.selected) + step + this.#tabs.length;
        const next = list.querySelectorAll('button')[index % this.#tabs.length];
        next?.click();
        next?.focus();
      }
    };
  }

  /**
   * Closes the views of tabs that are not among these.
   *
   * @param {Tab[]} tabs
   * @param {Tab} selected
   */
  show(tabs, selected) {
    for (const [tab, { host, view }] of this.#opened) {
      if (!tabs.includes(tab)) {
        view.close?.();
        host.remove();
        this.#opened.delete(tab);
      }
    }
    this.#tabs = tabs;
    const buttons = tabs.map((tab) => button('', () => this.#select(tab), tab.name));
    fill(this.#list, ...buttons.map((it) => Object.assign(it, { role: 'tab' })));
    this.#select(selected);
  }

  /** @param {Tab} tab */
  #select(tab) {
    this.selected = tab;
    this.#stage.ariaLabel = tab.name;
    this.#list.querySelectorAll('button').forEach((it, i) => {
      it.ariaSelected = String(this.#tabs[i] === tab);
      it.tabIndex = this.#tabs[i] === tab ? 0 : -1;
    });
    for (const [other, { host }] of this.#opened) {
      host.hidden = other !== tab;
    }
    let opened = this.#opened.get(tab);
    if (!opened) {
      const host = this.#stage.appendChild(h('div'));
      opened = { host, view: tab.open(host) ?? {} };
      this.#opened.set(tab, opened);
    }
    this.#onSelect(opened.view);
  }
}
