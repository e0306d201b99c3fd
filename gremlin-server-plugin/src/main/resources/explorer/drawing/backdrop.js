/**
 * Paints a crowd of links as plain lines under Cytoscape's nodes. Cytoscape styles, draws and
 * hit-tests each of its edges in turn, which takes many frames when there are thousands.
 */

import { h } from '../dom.js';

/** @import { Core, Position } from 'cytoscape' */

/**
 * @typedef {{source: string, target: string, color: string, opacity: number}} Line
 * @typedef {{zoom: number, pan: Position}} Viewport
 */

/** While the view moves, the last painting is moved with it. It is renewed after this pause. */
const PAUSE_MILLIS = 120;

export class Backdrop {
  #cy;
  #still = h('canvas', { className: 'backdrop' });
  /** Has the lines of the node that is being dragged, so that only those are painted each frame. */
  #moving = h('canvas', { className: 'backdrop' });
  /** @type {Line[]} */
  #lines = [];
  /** @type {string | null} */
  #dragged = null;
  /** @type {Viewport} */
  #painted = { zoom: 1, pan: { x: 0, y: 0 } };
  #timer = 0;

  /**
   * @param {HTMLElement} host
   * @param {Core} cy
   */
  constructor(host, cy) {
    this.#cy = cy;
    host.prepend(this.#still, this.#moving);
    cy.on('viewport resize', () => this.#follow());
    cy.on('drag', 'node', ({ target }) => this.#drag(target.id()));
    cy.on('dragfree', 'node', () => this.#drag(null));
    cy.on('destroy', () => clearTimeout(this.#timer));
  }

  /** @param {Line[]} lines between nodes that are in their places */
  show(lines) {
    this.#lines = lines;
    this.#repaint();
  }

  /**
   * Paints all lines, as for a picture.
   *
   * @param {CanvasRenderingContext2D} context
   * @param {Viewport} viewport
   */
  paint(context, { zoom, pan }, lines = this.#lines) {
    /** @param {string} id */
    const placeOf = (id) => {
      const { x, y } = this.#cy.getElementById(id).position();
      return { x: zoom * x + pan.x, y: zoom * y + pan.y };
    };
    for (const { source, target, color, opacity } of lines) {
      const [from, to] = [placeOf(source), placeOf(target)];
      context.strokeStyle = color;
      context.globalAlpha = opacity;
      context.beginPath();
      if (source === target) {
        context.arc(from.x, from.y - 22 * zoom, 14 * zoom, 0, 2 * Math.PI);
      } else {
        context.moveTo(from.x, from.y);
        context.lineTo(to.x, to.y);
      }
      context.stroke();
    }
    context.globalAlpha = 1;
  }

  #follow() {
    const scale = this.#cy.zoom() / this.#painted.zoom;
    const [now, then] = [this.#cy.pan(), this.#painted.pan];
    this.#still.style.transform = `translate(${now.x - scale * then.x}px, ${now.y - scale * then.y}px) scale(${scale})`;
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.#repaint(), PAUSE_MILLIS);
  }

  /** @param {string | null} id */
  #drag(id) {
    if (id !== this.#dragged) {
      this.#dragged = id;
      this.#repaint();
    }
    this.#fill(this.#moving, true);
  }

  #repaint() {
    clearTimeout(this.#timer);
    this.#painted = { zoom: this.#cy.zoom(), pan: { ...this.#cy.pan() } };
    this.#still.style.transform = '';
    this.#fill(this.#still, false);
  }

  /**
   * @param {HTMLCanvasElement} sheet
   * @param {boolean} moving
   */
  #fill(sheet, moving) {
    const lines = this.#lines.filter(
      ({ source, target }) => (source === this.#dragged || target === this.#dragged) === moving,
    );
    sheet.hidden = lines.length === 0;
    const context = !sheet.hidden && sheet.getContext('2d');
    if (context) {
      sheet.width = this.#cy.width() * devicePixelRatio;
      sheet.height = this.#cy.height() * devicePixelRatio;
      // Lines stay one pixel of the device wide, for which browsers have a much faster way.
      const { zoom, pan } = this.#painted;
      const corner = { x: pan.x * devicePixelRatio, y: pan.y * devicePixelRatio };
      this.paint(context, { zoom: zoom * devicePixelRatio, pan: corner }, lines);
    }
  }
}
