/** The queries that were run in this browser, newest first, and the menu that lists them. */

import { button, fill, h, iconButton } from '../dom.js';
import { writes } from '../gremlin/script.js';
import { recall, remember } from '../storage.js';
import { shortened } from '../words.js';

/** @import { Query } from './link.js' */

const MOST_QUERIES = 100;

export class QueryHistory {
  #user;
  #choose;
  #position = -1;
  menu = h('div', { className: 'menu history', popover: 'auto', ariaLabel: 'History' });
  opener = iconButton('history', 'History', () => this.#list());

  /**
   * @param {() => string} user whose history it is
   * @param {(query: Query) => void} choose
   */
  constructor(user, choose) {
    this.#user = user;
    this.#choose = choose;
    this.opener.popoverTargetElement = this.menu;
  }

  /** @returns {Query[]} */
  get #queries() {
    return recall(`history.${this.#user()}`, []);
  }

  set #queries(queries) {
    remember(`history.${this.#user()}`, queries.slice(0, MOST_QUERIES));
  }

  /** @param {Query} query */
  add(query) {
    const same = JSON.stringify(query);
    this.#queries = [query, ...this.#queries.filter((old) => JSON.stringify(old) !== same)];
    this.#position = 0;
  }

  /** @param {1 | -1} direction 1 for an older query */
  step(direction) {
    const query = this.#queries[this.#position + direction];
    if (query) {
      this.#position += direction;
      this.#choose(query);
    }
    return true;
  }

  #list() {
    const entries = this.#queries.map((query) =>
      button(
        'entry',
        () => {
          this.menu.hidePopover();
          this.#choose(query);
        },
        h('code', {}, shortened(query.script, 200)),
        writes(query.script) && h('span', { className: 'badge caution' }, 'Writes'),
      ),
    );
    const clear = () => {
      this.#queries = [];
      this.menu.hidePopover();
    };
    fill(
      this.menu,
      h(
        'header',
        {},
        h('h2', {}, 'History'),
        entries.length > 0 && button('quiet', clear, 'Clear'),
      ),
      entries.length === 0 && h('p', { className: 'note' }, 'Queries that you run are kept here.'),
      ...entries,
    );
  }
}
