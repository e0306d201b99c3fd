/** A search box that lists matching vertices as the user types. */

import { fill, h, icon, swatch } from '../dom.js';
import { MOST_MATCHES, search } from '../gremlin/search.js';
import { text } from '../gremlin/values.js';
import { messageOf, shortened } from '../words.js';

/** @import { App } from '../main.js' */
/** @import { Vertex } from '../gremlin/values.js' */

const PAUSE_MILLIS = 180;

let finders = 0;

export class Finder {
  #app;
  #choose;
  #list = h('ul', { role: 'listbox', id: `matches-${++finders}`, ariaLabel: 'Matches' });
  #note = h('p', { className: 'note', role: 'status' });
  #menu = h('div', { className: 'menu matches', hidden: true }, this.#list, this.#note);
  input = h('input', { role: 'combobox', autocomplete: 'off', spellcheck: false });
  element = h('div', { className: 'finder' }, icon('search'), this.input, this.#menu);
  /** @type {Vertex[]} */
  #matches = [];
  #active = 0;
  #searching = new AbortController();
  /** Whether Enter came before the first match. */
  #takesFirst = false;

  /**
   * @param {App} app
   * @param {string} prompt
   * @param {(vertex: Vertex) => void} choose
   */
  constructor(app, prompt, choose) {
    this.#app = app;
    this.#choose = choose;
    Object.assign(this.input, { placeholder: prompt, ariaLabel: prompt, ariaExpanded: 'false' });
    this.input.setAttribute('aria-controls', this.#list.id);
    this.input.oninput = () => this.#search();
    this.input.onblur = () => this.#close();
    this.input.onkeydown = (event) => this.#press(event);
    // Or the box would lose its focus, and close the menu before the click.
    this.#menu.onmousedown = (event) => event.preventDefault();
  }

  async #search() {
    this.#close();
    this.#searching = new AbortController();
    const { signal } = this.#searching;
    const words = this.input.value.trim();
    if (words === '') {
      return;
    }
    this.#show([], 'Searching…');
    await new Promise((resume) => setTimeout(resume, PAUSE_MILLIS));
    try {
      let cutShort = false;
      for await (const { matches, gaveUp } of search(
        this.#app.client,
        this.#app.schema,
        words,
        signal,
      )) {
        signal.throwIfAborted();
        cutShort = gaveUp;
        this.#show(matches, 'Searching…');
        if (this.#takesFirst) {
          this.#take(matches[0]);
        }
      }
      signal.throwIfAborted();
      this.#show(this.#matches, summary(this.#matches.length, cutShort));
    } catch (failure) {
      if (!signal.aborted) {
        this.#show(this.#matches, messageOf(failure));
      }
    }
  }

  /**
   * @param {Vertex[]} matches
   * @param {string} note
   */
  #show(matches, note) {
    this.#matches = matches;
    fill(this.#list, ...matches.map((vertex, i) => this.#option(vertex, i)));
    this.#note.textContent = note;
    this.#menu.hidden = false;
    this.input.ariaExpanded = 'true';
    this.#activate(this.#active);
    this.#menu.scrollIntoView({ block: 'nearest' });
  }

  /**
   * @param {Vertex} vertex
   * @param {number} i
   */
  #option(vertex, i) {
    const { appearance } = this.#app;
    const caption = appearance.caption(vertex);
    const words = this.input.value.trim().toLowerCase().split(/\s+/);
    // The longest value that matches tells most about the vertex.
    const [detail = ''] = [...(vertex.properties?.values() ?? [])]
      .map(text)
      .filter((value) => value !== caption && words.some((it) => value.toLowerCase().includes(it)))
      .sort((a, b) => b.length - a.length);
    return h(
      'li',
      { role: 'option', id: `${this.#list.id}-${i}`, onclick: () => this.#take(vertex) },
      swatch('vertex', appearance.color('vertex', vertex.label)),
      h('b', {}, shortened(caption, 40)),
      h('span', { className: 'detail' }, shortened(detail, 120)),
      h('small', {}, vertex.label),
    );
  }

  /** @param {number} index */
  #activate(index) {
    this.#active = Math.max(0, Math.min(index, this.#matches.length - 1));
    [...this.#list.children].forEach((option, i) => {
      option.ariaSelected = String(i === this.#active);
    });
    this.input.setAttribute('aria-activedescendant', this.#list.children[this.#active]?.id ?? '');
  }

  /** @param {Vertex | undefined} vertex */
  #take(vertex) {
    if (vertex) {
      this.#close();
      this.input.value = '';
      this.#choose(vertex);
    }
  }

  #close() {
    this.#searching.abort();
    this.#matches = [];
    this.#active = 0;
    this.#takesFirst = false;
    this.#menu.hidden = true;
    this.input.ariaExpanded = 'false';
  }

  /** @param {KeyboardEvent} event */
  #press(event) {
    if (event.key === 'ArrowDown' || event.key === 'ArrowUp') {
      event.preventDefault();
      this.#activate(this.#active + (event.key === 'ArrowDown' ? 1 : -1));
      this.#list.children[this.#active]?.scrollIntoView({ block: 'nearest' });
    } else if (event.key === 'Enter' && this.#menu.hidden) {
      void this.#search();
    } else if (event.key === 'Enter') {
      this.#takesFirst = true;
      this.#take(this.#matches[this.#active]);
    } else if (event.key === 'Escape') {
      this.#close();
    }
  }
}

/**
 * @param {number} found
 * @param {boolean} cutShort
 */
function summary(found, cutShort) {
  if (cutShort) {
    return 'The graph is too large to read through. An index on the key, or a text index, finds more.';
  }
  if (found === 0) {
    return 'No vertex has this value.';
  }
  return found === MOST_MATCHES
    ? `The first ${MOST_MATCHES} matches. Type more to narrow them.`
    : '';
}
