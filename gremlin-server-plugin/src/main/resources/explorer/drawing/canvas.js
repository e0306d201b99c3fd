/** Draws nodes and links with Cytoscape, and knows nothing of what they stand for. */

import cytoscape from 'cytoscape';
import { h, iconButton } from '../dom.js';
import { picture } from '../picture.js';
import { theme } from '../theme.js';
import { Backdrop } from './backdrop.js';
import { mayAnimate, splitByDetail } from './detail.js';
import { layOut } from './layout.js';
import { inkOn, stylesheet } from './styles.js';

/** @import { NodeSingular, Position } from 'cytoscape' */

/**
 * @typedef {{id: string, caption: string, color: string}} Mark
 * @typedef {Mark & {size: number, captionInside?: boolean, rank?: number}} Node
 * @typedef {Mark & {source: string, target: string, faint?: boolean, onPath?: boolean, wordless?: boolean}} Link
 * @typedef {object} Options
 * @property {string} description for a screen reader
 * @property {number} spacing about the length of a link
 * @property {(id: string | null) => void} onSelect after a click, or an arrow key
 * @property {(id: string) => void} onActivate after a double click, or Enter
 * @property {boolean} [activatesOnClick]
 * @property {() => number} [coveredWidth] how much of the right side is under a panel
 */

const MARGIN = 56;
const LARGEST_FIT = 1.25;
const ROOM_FOR_CAPTIONS = 1.4;
const ZOOM_STEP = 1.3;
const MOST_PICTURE_PIXELS = 4096;

/** @type {Record<string, Position>} */
const ARROWS = {
  ArrowLeft: { x: -1, y: 0 },
  ArrowRight: { x: 1, y: 0 },
  ArrowUp: { x: 0, y: -1 },
  ArrowDown: { x: 0, y: 1 },
};

export class Canvas {
  surface = h('div', { className: 'canvas', tabIndex: 0, role: 'application' });
  zoomButtons = h(
    'div',
    { className: 'zoom floating' },
    iconButton('plus', 'Zoom in (+)', () => this.#zoom(ZOOM_STEP)),
    iconButton('minus', 'Zoom out (-)', () => this.#zoom(1 / ZOOM_STEP)),
    iconButton('fit', 'Fit to the window (0)', () => this.fit()),
  );
  /** @type {string | null} */
  selected = null;
  #options;
  #cy;
  #backdrop;
  /** @type {Link[]} */
  #links = [];
  #closed = new AbortController();
  #layingOut = new AbortController();
  /** Whether the view is the one that `fit` chose, and so follows the window's size. */
  #fitted = true;

  /**
   * @param {HTMLElement} host an element that is in the page
   * @param {Options} options
   */
  constructor(host, options) {
    this.#options = options;
    this.surface.ariaLabel = `${options.description}. Arrow keys move between vertices, and Enter opens one.`;
    this.surface.onkeydown = (event) => this.#press(event);
    // Cytoscape takes the focus away when a button goes down.
    this.surface.onpointerup = () => this.surface.focus();
    host.append(this.surface, this.zoomButtons);
    const cy = cytoscape({
      container: this.surface,
      style: stylesheet(),
      minZoom: 0.02,
      maxZoom: 4,
      boxSelectionEnabled: false,
      autounselectify: true,
    });
    this.#cy = cy;
    this.#backdrop = new Backdrop(host, cy);
    cy.on('onetap', ({ target }) => {
      this.select(target === cy ? null : target.id());
      if (options.activatesOnClick && target !== cy) {
        options.onActivate(target.id());
      }
    });
    cy.on('dbltap', 'node', ({ target }) => {
      this.select(target.id());
      options.onActivate(target.id());
    });
    cy.on('dragfree', 'node', ({ target }) => {
      this.pin(target.id(), true);
      options.onSelect(this.selected);
    });
    cy.on('mouseover mouseout', 'node, edge', ({ type }) =>
      this.surface.classList.toggle('pointing', type === 'mouseover'),
    );
    cy.on('dragpan scrollzoom pinchzoom', () => {
      this.#fitted = false;
    });
    cy.on('resize', () => this.#fitted && this.fit());
    const restyle = () => {
      cy.style(stylesheet());
      this.#showLinks();
    };
    theme.addEventListener('change', restyle, { signal: this.#closed.signal });
  }

  /**
   * Makes the drawing show just these. A later call rejects one that is still under way.
   *
   * @param {Node[]} nodes
   * @param {Link[]} links
   * @param {'new' | 'unpinned'} moving which nodes are given a place
   */
  async show(nodes, links, moving = 'new') {
    this.#layingOut.abort();
    this.#layingOut = new AbortController();
    const cy = this.#cy;
    const places = await this.#placesFor(nodes, links, moving);
    const animated = cy.nodes().nonempty() && mayAnimate(nodes.length, links.length);
    const origin = animated && this.#selectedNode()?.position();
    this.#replace(
      'node',
      nodes.map((node) => ({ ...node, ink: node.captionInside ? inkOn(node.color) : '' })),
      (id) => origin || places.get(id),
    );
    cy.nodes().stop();
    for (const [id, position] of places) {
      const node = cy.getElementById(id);
      animated
        ? node.animate({ position }, { duration: 300, easing: 'ease-out' })
        : node.position(position);
    }
    if (places.size > 0) {
      this.fit(places, animated);
    }
    this.#links = links;
    this.#showLinks();
  }

  #showLinks() {
    const cy = this.#cy;
    const { arrows, lines } = splitByDetail(this.#links, this.selected);
    this.#replace('edge', arrows);
    cy.batch(() => {
      cy.elements('.selected, .adjacent').removeClass('selected adjacent');
      const selected = cy.getElementById(this.selected ?? '');
      selected.addClass('selected').nodes().connectedEdges().addClass('adjacent');
    });
    this.#backdrop.show(lines);
  }

  /**
   * Touches only what differs, since Cytoscape styles again whatever it is given.
   *
   * @param {'node' | 'edge'} kind
   * @param {Mark[]} wanted
   * @param {(id: string) => Position | undefined} [startOf] a new node's place
   */
  #replace(kind, wanted, startOf) {
    const cy = this.#cy;
    const ids = new Set(wanted.map(({ id }) => id));
    cy.batch(() => {
      cy.remove(cy.elements(kind).filter((element) => !ids.has(element.id())));
      const added = wanted.filter((data) => {
        const element = cy.getElementById(data.id);
        if (element.nonempty() && Object.entries(data).some(([k, v]) => element.data(k) !== v)) {
          element.data(data);
        }
        return element.empty();
      });
      cy.add(added.map((data) => ({ data, position: structuredClone(startOf?.(data.id)) })));
    });
  }

  /**
   * @param {Node[]} nodes
   * @param {Link[]} links
   * @param {'new' | 'unpinned'} moving
   * @returns {Promise<Map<string, Position>>}
   */
  async #placesFor(nodes, links, moving) {
    const origin = this.#selectedNode()?.position();
    const bodies = nodes.map(({ id, rank }, i) => {
      const drawn = this.#cy.getElementById(id);
      if (drawn.nonempty() && (moving === 'new' || drawn.hasClass('pinned'))) {
        return { fx: drawn.position('x'), fy: drawn.position('y') };
      }
      return origin && moving === 'new'
        ? { x: origin.x + 40 * Math.cos(i), y: origin.y + 40 * Math.sin(i) }
        : { rank };
    });
    if (bodies.every((body) => 'fx' in body)) {
      return new Map();
    }
    const indexes = new Map(nodes.map(({ id }, i) => [id, i]));
    const springs = links
      .filter((link) => !link.faint && link.source !== link.target)
      .map((link) => ({
        source: indexes.get(link.source) ?? 0,
        target: indexes.get(link.target) ?? 0,
      }));
    const room = nodes.every((node) => node.captionInside) ? 1 : ROOM_FOR_CAPTIONS;
    const problem = { bodies, links: springs, spacing: room * this.#options.spacing };
    const places = await layOut(problem, this.#layingOut.signal);
    return new Map(nodes.map(({ id }, i) => [id, places[i] ?? { x: 0, y: 0 }]));
  }

  /** @param {string | null} id */
  select(id) {
    this.selected = id;
    this.#showLinks();
    this.#options.onSelect(id);
    const at = this.#selectedNode()?.renderedPosition();
    const free = this.#freeWidth();
    if (this.#fitted && this.#cy.nodes().some((node) => node.renderedBoundingBox().x2 > free)) {
      this.fit(undefined, mayAnimate(this.#cy.nodes().length, this.#links.length));
    } else if (at) {
      /** @type {(from: number, size: number) => number} */
      const into = (from, size) => Math.min(Math.max(from, MARGIN), size - MARGIN) - from;
      this.#cy.panBy({ x: into(at.x, free), y: into(at.y, this.#cy.height()) });
    }
  }

  /** @returns {NodeSingular | undefined} */
  #selectedNode() {
    return this.#cy.getElementById(this.selected ?? '').nodes()[0];
  }

  /** @param {string} id */
  isPinned(id) {
    return this.#cy.getElementById(id).hasClass('pinned');
  }

  /**
   * @param {string} id
   * @param {boolean} pinned
   */
  pin(id, pinned) {
    this.#cy.getElementById(id).toggleClass('pinned', pinned);
  }

  /** @param {Map<string, Position>} [places] where nodes are about to be */
  fit(places, animated = false) {
    const cy = this.#cy;
    const points = cy.nodes().map((node) => places?.get(node.id()) ?? node.position());
    this.#fitted = true;
    if (points.length === 0 || cy.width() === 0) {
      return;
    }
    const [xs, ys] = [points.map(({ x }) => x), points.map(({ y }) => y)];
    const [left, right] = [Math.min(...xs), Math.max(...xs)];
    const [top, bottom] = [Math.min(...ys), Math.max(...ys)];
    const [width, height] = [this.#freeWidth(), cy.height()];
    const padding = this.#options.spacing * 0.6;
    const fitting = Math.min(
      (width - MARGIN) / (right - left + padding),
      (height - 1.5 * MARGIN) / (bottom - top + padding),
    );
    const zoom = Math.max(cy.minZoom(), Math.min(LARGEST_FIT, fitting));
    const pan = { x: (width - zoom * (left + right)) / 2, y: (height - zoom * (top + bottom)) / 2 };
    cy.stop();
    animated
      ? cy.animate({ zoom, pan, duration: 300, easing: 'ease-out' })
      : cy.viewport({ zoom, pan });
  }

  /** Returns the whole drawing as a PNG. */
  async picture() {
    const { x1, y1, w, h: height } = this.#cy.elements().boundingBox();
    const zoom = Math.min(2, MOST_PICTURE_PIXELS / Math.max(w, height, 1));
    const marks = await createImageBitmap(
      await this.#cy.png({ output: 'blob-promise', full: true, scale: zoom }),
    );
    return picture(marks.width, marks.height, (context) => {
      this.#backdrop.paint(context, { zoom, pan: { x: -zoom * x1, y: -zoom * y1 } });
      context.drawImage(marks, 0, 0);
    });
  }

  close() {
    this.#closed.abort();
    this.#layingOut.abort();
    this.#cy.destroy();
  }

  #freeWidth() {
    return this.#cy.width() - (this.#options.coveredWidth?.() ?? 0);
  }

  /** @param {number} factor */
  #zoom(factor) {
    this.#fitted = false;
    const renderedPosition = { x: this.#freeWidth() / 2, y: this.#cy.height() / 2 };
    this.#cy.zoom({ level: this.#cy.zoom() * factor, renderedPosition });
  }

  /** @param {KeyboardEvent} event */
  #press(event) {
    const arrow = ARROWS[event.key];
    if (event.ctrlKey || event.metaKey || event.altKey) {
      return;
    }
    if (arrow) {
      this.select(this.#nodeTowards(arrow)?.id() ?? this.selected);
    } else if (event.key === 'Enter' && this.selected !== null) {
      this.#options.onActivate(this.selected);
    } else if (event.key === 'Escape') {
      this.select(null);
    } else if ('+=-'.includes(event.key)) {
      this.#zoom(event.key === '-' ? 1 / ZOOM_STEP : ZOOM_STEP);
    } else if (event.key === '0') {
      this.fit();
    } else {
      return;
    }
    event.preventDefault();
  }

  /**
   * @param {Position} arrow
   * @returns {NodeSingular | undefined}
   */
  #nodeTowards(arrow) {
    const from = this.#selectedNode()?.position();
    if (!from) {
      return this.#cy.nodes()[0];
    }
    return this.#cy.nodes().min((node) => {
      const [x, y] = [node.position('x') - from.x, node.position('y') - from.y];
      const ahead = x * arrow.x + y * arrow.y;
      return ahead > 0 ? ahead + 2 * Math.abs(x * arrow.y + y * arrow.x) : Infinity;
    }).ele;
  }
}
