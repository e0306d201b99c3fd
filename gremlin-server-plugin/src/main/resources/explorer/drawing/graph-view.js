/** A result as a drawing, which the user can extend, prune and arrange. */

import { button, fill, h, swatch } from '../dom.js';
import { edgesBetween, neighboursOf, verticesById } from '../gremlin/lookups.js';
import { Vertex } from '../gremlin/values.js';
import { Inspector } from '../panels/inspector.js';
import { counted, messageOf, number, shortened } from '../words.js';
import { kindOf } from './appearance.js';
import { Canvas } from './canvas.js';
import { MOST_EDGES, MOST_VERTICES, StandIn } from './scene.js';

/** @import { App } from '../main.js' */
/** @import { Degree } from '../gremlin/lookups.js' */
/** @import { Edge } from '../gremlin/values.js' */
/** @import { Scene } from './scene.js' */

/** Captions up to this length fit inside a vertex. */
const SHORT_CAPTION = 4;
const LONGEST_CAPTION = 24;

/** If more edges than this all have one label, the legend says it for them. */
const MOST_REPEATS = 10;

/** More are seen from far out, and so are drawn larger. */
const CROWD_OF_VERTICES = 500;

export class GraphView {
  #host;
  #app;
  #canvas;
  #inspector;
  #closed = new AbortController();
  #legend = h('div', { className: 'legend' });
  #tally = h('span', { className: 'tally', role: 'status' });
  #notice = h('p', { className: 'notice floating', role: 'status', hidden: true });
  #showsBetween = h('input', { type: 'checkbox', checked: true, onchange: () => this.#redraw() });
  #unhide = button('quiet', () => this.#redraw(() => this.scene.hidden.clear()));
  /** Changes are made one after another, so that each page starts where the last one ended. */
  #work = Promise.resolve();

  /**
   * @param {HTMLElement} host
   * @param {App} app
   * @param {Scene} scene
   */
  constructor(host, app, scene) {
    this.#host = host;
    this.#app = app;
    this.scene = scene;
    this.#inspector = new Inspector(app, this);
    host.classList.add('drawing');
    this.#canvas = new Canvas(host, {
      description: 'The result as a graph',
      spacing: 110,
      onSelect: () => this.#inspect(),
      onActivate: (key) => this.expand(scene.vertices.get(key), null),
      coveredWidth: () => this.#inspector.element.offsetWidth,
    });
    this.#canvas.surface.addEventListener('keydown', (event) => this.#press(event));
    this.#unhide.hidden = true;
    const tools = h(
      'div',
      { className: 'tools floating' },
      this.#tally,
      h('label', {}, this.#showsBetween, 'Edges between'),
      button('quiet', () => this.#redraw(undefined, 'unpinned'), 'Rearrange'),
      this.#unhide,
    );
    host.append(this.#legend, this.#notice, tools, this.#inspector.element);
    app.appearance.addEventListener('change', () => this.#redraw(), { signal: this.signal });
    void this.#redraw(async () => {
      await this.#complete();
      if (scene.vertices.size === 1) {
        this.#canvas.select([...scene.vertices.keys()][0] ?? null);
      }
    });
  }

  /** Is aborted when the view is closed. */
  get signal() {
    return this.#closed.signal;
  }

  /**
   * Adds the next page of a vertex's neighbours.
   *
   * @param {Vertex | undefined} vertex
   * @param {Degree | null} way
   */
  expand(vertex, way) {
    if (!vertex || vertex instanceof StandIn) {
      return;
    }
    void this.#redraw(async () => {
      const shown = this.scene.edgesAt(vertex, way).map(({ id }) => id);
      this.scene.add(await neighboursOf(this.#app.client, vertex, way, shown, this.signal));
      await this.#complete();
    });
  }

  /** @param {string} key */
  hide(key) {
    this.deselect();
    void this.#redraw(() => this.scene.hidden.add(key));
  }

  /** @param {string} key */
  isPinned(key) {
    return this.#canvas.isPinned(key);
  }

  /** @param {string} key */
  togglePin(key) {
    this.#canvas.pin(key, !this.isPinned(key));
    this.#inspect();
  }

  deselect() {
    this.#canvas.select(null);
    this.#canvas.surface.focus();
  }

  async picture() {
    await this.#work;
    return this.#canvas.picture();
  }

  close() {
    this.#closed.abort();
    this.#canvas.close();
  }

  /** Fetches the properties of edges' ends, and the edges between the vertices. */
  async #complete() {
    const { client } = this.#app;
    const stored = this.scene.stored();
    const bare = stored.filter((vertex) => !vertex.properties).map(({ id }) => id);
    if (bare.length > 0) {
      this.scene.add(await verticesById(client, bare, this.signal));
    }
    if (stored.length > 0) {
      const ids = stored.map(({ id }) => id);
      const { edges, complete } = await edgesBetween(client, ids, MOST_EDGES, this.signal);
      this.scene.addBetween(edges);
      this.scene.full ||= !complete;
    }
  }

  /**
   * @param {() => unknown} [change] what it has done is drawn, also if it fails
   * @param {'new' | 'unpinned'} [moving]
   */
  #redraw(change, moving) {
    const work = this.#work.then(async () => {
      let problem = '';
      /** @param {unknown} failure */
      const note = (failure) => {
        problem = `The drawing may be incomplete. ${messageOf(failure)}`;
      };
      await Promise.resolve().then(change).catch(note);
      if (this.signal.aborted) {
        return;
      }
      await this.#draw(moving).catch(note);
      this.#notice.textContent =
        problem ||
        (this.scene.full
          ? `Only part is drawn: a drawing holds ${number(MOST_VERTICES)} vertices and ${number(MOST_EDGES)} edges.`
          : '');
      this.#notice.hidden = this.#notice.textContent === '';
      this.#inspector.refresh();
      this.#host.ariaBusy = String(work !== this.#work);
    });
    this.#host.ariaBusy = 'true';
    this.#work = work;
    return work;
  }

  /** @param {'new' | 'unpinned'} [moving] */
  async #draw(moving) {
    const { scene } = this;
    const { appearance } = this.#app;
    const vertices = [...scene.vertices.values()].filter(({ key }) => !scene.hidden.has(key));
    const edges = [...scene.edges.values()].filter(
      (edge) =>
        !scene.isHidden(edge) && (this.#showsBetween.checked || !scene.between.has(edge.key)),
    );
    /** @param {Vertex | Edge} element */
    const markOf = (element) => ({
      id: element.key,
      caption: shortened(appearance.caption(element).replace(/\s+/g, ' '), LONGEST_CAPTION),
      color: appearance.color(kindOf(element), element.label),
    });
    const wordy = new Set(
      vertices.filter((it) => markOf(it).caption.length > SHORT_CAPTION).map(({ label }) => label),
    );
    const asked = edges.filter(({ key }) => scene.between.get(key) !== 'faint');
    const repetitive =
      asked.length > MOST_REPEATS && asked.every(({ label }) => label === asked[0]?.label);
    const dotSize = vertices.length > CROWD_OF_VERTICES ? 60 : 30;
    await this.#canvas.show(
      vertices.map((vertex) => ({
        ...markOf(vertex),
        size: wordy.has(vertex.label) ? dotSize : 42,
        captionInside: !wordy.has(vertex.label),
        rank: scene.ranks.get(vertex.key),
      })),
      edges.map((edge) => ({
        ...markOf(edge),
        wordless: repetitive && !appearance.choice('edge', edge.label).caption,
        source: edge.from.key,
        target: edge.to.key,
        faint: scene.between.get(edge.key) === 'faint',
        onPath: scene.onPath.has(edge.key),
      })),
      moving,
    );
    this.#tally.textContent = `${counted(vertices.length, 'vertex', 'vertices')}, ${counted(edges.length, 'edge')}`;
    this.#unhide.textContent = `Show ${number(scene.hidden.size)} hidden`;
    this.#unhide.hidden = scene.hidden.size === 0;
    const stored = edges.filter((edge) => !(edge.from instanceof StandIn));
    fill(this.#legend, ...this.#chipsFor(vertices), ...this.#chipsFor(stored));
  }

  /** @param {(Vertex | Edge)[]} elements of one kind */
  #chipsFor(elements) {
    return [...Map.groupBy(elements, ({ label }) => label)].map(([label, all]) => {
      const kind = all[0] instanceof Vertex ? 'vertex' : 'edge';
      const chip = button(
        'chip',
        () => this.#inspector.showLabel(kind, label, all),
        swatch(kind, this.#app.appearance.color(kind, label)),
        h('span', {}, label),
        h('small', {}, number(all.length)),
      );
      chip.title = 'Change the colour and the caption';
      return chip;
    });
  }

  #inspect() {
    const key = this.#canvas.selected ?? '';
    this.#inspector.show(this.scene.vertices.get(key) ?? this.scene.edges.get(key));
  }

  /** @param {KeyboardEvent} event */
  #press({ key, ctrlKey, metaKey, altKey }) {
    const { selected } = this.#canvas;
    if (selected === null || ctrlKey || metaKey || altKey) {
      return;
    }
    if (key === 'p' && this.scene.vertices.has(selected)) {
      this.togglePin(selected);
    } else if (key === 'h') {
      this.hide(selected);
    }
  }
}
