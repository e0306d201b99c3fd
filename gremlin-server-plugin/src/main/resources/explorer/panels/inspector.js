/** The panel beside a drawing: an element's properties and neighbours, or a label's appearance. */

import { button, fill, h, icon, iconButton, swatch } from '../dom.js';
import { kindOf, TOKENS } from '../drawing/appearance.js';
import { StandIn } from '../drawing/scene.js';
import { degreesOf, PAGE_SIZE, shortestPathQuery } from '../gremlin/lookups.js';
import { Edge, text, Vertex } from '../gremlin/values.js';
import { messageOf, number, shortened } from '../words.js';
import { Finder } from './finder.js';

/** @import { App } from '../main.js' */
/** @import { Kind } from '../drawing/appearance.js' */
/** @import { GraphView } from '../drawing/graph-view.js' */
/** @import { Degree } from '../gremlin/lookups.js' */

const LONGEST_VALUE = 2000;

export class Inspector {
  element = h('aside', { className: 'inspector floating', ariaLabel: 'Details', hidden: true });
  #app;
  #view;
  /** @type {Vertex | Edge | undefined} */
  #shown;
  /**
   * What brings each part up to date with the drawing. Parts stay in place, to keep the focus.
   *
   * @type {(() => void)[]}
   */
  #updates = [];

  /**
   * @param {App} app
   * @param {GraphView} view
   */
  constructor(app, view) {
    this.#app = app;
    this.#view = view;
  }

  /** @param {Vertex | Edge | undefined} element */
  show(element) {
    if (element && element.key === this.#shown?.key) {
      this.refresh();
      return;
    }
    this.#shown = element;
    this.#updates = [];
    this.element.hidden = !element;
    if (!element) {
      return;
    }
    const isStored = !((element instanceof Edge ? element.from : element) instanceof StandIn);
    const vertex = isStored && element instanceof Vertex && element;
    const about = isStored ? `${element.label}, id ${text(element.id)}` : 'a value in a path';
    fill(
      this.element,
      this.#header(
        swatch(kindOf(element), this.#app.appearance.color(kindOf(element), element.label)),
        this.#app.appearance.caption(element),
        about,
        element instanceof Vertex && this.#pinButton(element),
        iconButton('hide', 'Hide (H)', () => this.#view.hide(element.key)),
      ),
      h(
        'div',
        { className: 'sections' },
        vertex && this.#neighbours(vertex),
        vertex && this.#app.schema.services.includes('stride.path') && this.#pathFinder(vertex),
        isStored && this.#properties(element),
      ),
    );
    this.refresh();
  }

  refresh() {
    for (const update of this.#updates) {
      update();
    }
  }

  /**
   * @param {Kind} kind
   * @param {string} label
   * @param {(Vertex | Edge)[]} elements
   */
  showLabel(kind, label, elements) {
    const { appearance } = this.#app;
    this.#view.deselect();
    const keys = new Set(elements.flatMap(({ properties }) => [...(properties?.keys() ?? [])]));
    const caption = h(
      'select',
      { onchange: () => appearance.choose(kind, label, { caption: caption.value }) },
      new Option('Automatic', ''),
      ...[...keys].sort().map((key) => new Option(key, key)),
      ...Object.entries(TOKENS).map(([name, token]) => new Option(`(${name})`, token)),
    );
    caption.value = appearance.choice(kind, label).caption ?? '';
    const mark = swatch(kind, appearance.color(kind, label));
    const color = h('input', { type: 'color', value: appearance.color(kind, label) });
    color.onchange = () => {
      mark.style.background = color.value;
      appearance.choose(kind, label, { color: color.value });
    };
    const fields = [h('label', {}, 'Caption', caption), h('label', {}, 'Colour', color)];
    fill(
      this.element,
      this.#header(mark, label, `${kind} label`),
      h('section', { className: 'fields' }, ...fields),
    );
    this.element.hidden = false;
    caption.focus();
  }

  /**
   * @param {HTMLElement} mark
   * @param {string} title
   * @param {string} about
   * @param {(HTMLElement | false)[]} buttons
   */
  #header(mark, title, about, ...buttons) {
    return h(
      'header',
      {},
      mark,
      h('div', { role: 'status' }, h('h2', {}, shortened(title, 80)), h('small', {}, about)),
      ...buttons,
      iconButton('close', 'Close', () => this.#view.deselect()),
    );
  }

  /** @param {Vertex} vertex */
  #pinButton({ key }) {
    const pin = iconButton('pin', 'Pin (P)', () => this.#view.togglePin(key));
    this.#updates.push(() => {
      pin.ariaPressed = String(this.#view.isPinned(key));
    });
    return pin;
  }

  /** @param {Vertex | Edge} element */
  #properties(element) {
    const rows = [...(element.properties ?? [])]
      .sort(([a], [b]) => a.localeCompare(b))
      .map(([key, value]) => [key, shortened(text(value), LONGEST_VALUE)]);
    if (element instanceof Edge) {
      /** @type {(end: Vertex) => string} */
      const name = (end) =>
        this.#app.appearance.caption(this.#view.scene.vertices.get(end.key) ?? end);
      rows.unshift(['(from)', name(element.from)], ['(to)', name(element.to)]);
    }
    return section(
      'Properties',
      rows.length === 0
        ? h('p', { className: 'note' }, 'None')
        : h('dl', {}, ...rows.flatMap(([key, value]) => [h('dt', {}, key), h('dd', {}, value)])),
    );
  }

  /** @param {Vertex} vertex */
  #neighbours(vertex) {
    const list = h('div', {}, h('p', { className: 'note' }, 'Counting…'));
    /** @param {string} note */
    const tell = (note) => fill(list, h('p', { className: 'note' }, note));
    degreesOf(this.#app.client, vertex, this.#view.signal).then(
      (degrees) => {
        if (degrees.length === 0) {
          tell('None');
        } else if (this.#shown === vertex) {
          fill(list, ...degrees.map((degree) => this.#expander(vertex, degree)));
          this.refresh();
        }
      },
      (failure) => tell(messageOf(failure)),
    );
    return section('Edges', list);
  }

  /**
   * @param {Vertex} vertex
   * @param {Degree} degree
   */
  #expander(vertex, degree) {
    const { direction, label, count } = degree;
    const progress = h('small');
    const more = h('span', { className: 'more' });
    const row = button(
      'entry degree',
      () => this.#view.expand(vertex, degree),
      h('span', { className: 'direction' }, direction),
      h('span', { className: 'name' }, label),
      progress,
      more,
    );
    this.#updates.push(() => {
      const shown = this.#view.scene.edgesAt(vertex, degree).length;
      const next = Math.min(PAGE_SIZE, count - shown);
      progress.textContent = shown > 0 ? `${number(shown)} of ${number(count)}` : number(count);
      fill(more, next > 0 ? `+${next}` : icon('check'));
      row.title = next > 0 ? `Draw the next ${next}` : 'All are drawn';
    });
    return row;
  }

  /** @param {Vertex} from */
  #pathFinder(from) {
    const labels = this.#app.schema.edges.map(({ name }) => new Option(name, name));
    const label = h(
      'select',
      { ariaLabel: 'Edges to follow' },
      new Option('Any edge', ''),
      ...labels,
    );
    const direction = h(
      'select',
      { ariaLabel: 'Direction to follow' },
      new Option('Outwards', 'OUT'),
      new Option('Inwards', 'IN'),
      new Option('Both ways', 'BOTH'),
    );
    const finder = new Finder(this.#app, 'Find a path to…', (to) => {
      const way = { label: label.value || null, direction: direction.value };
      this.#app.demonstrate(shortestPathQuery(from, to, way));
    });
    return section(
      'Shortest path',
      h('div', { className: 'pair' }, label, direction),
      finder.element,
    );
  }
}

/**
 * @param {string} title
 * @param {HTMLElement[]} content
 */
function section(title, ...content) {
  return h('section', {}, h('h3', {}, title), ...content);
}
