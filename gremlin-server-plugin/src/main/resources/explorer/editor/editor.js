/** CodeMirror, set up for Gremlin. */

import {
  acceptCompletion,
  autocompletion,
  closeBrackets,
  closeBracketsKeymap,
} from '@codemirror/autocomplete';
import { defaultKeymap, history, historyKeymap } from '@codemirror/commands';
import { bracketMatching } from '@codemirror/language';
import { EditorState, StateEffect, StateField } from '@codemirror/state';
import { Decoration, EditorView, keymap, placeholder } from '@codemirror/view';
import { tokenize, writingSteps } from '../gremlin/script.js';
import { complete } from './completion.js';

/** @import { StateEffectType } from '@codemirror/state' */
/** @import { KeyBinding } from '@codemirror/view' */
/** @import { Schema } from '../gremlin/schema.js' */

const highlighting = EditorView.decorations.compute(['doc'], (state) => {
  const tokens = tokenize(state.doc.toString());
  const writing = new Set(writingSteps(tokens));
  return Decoration.set(
    tokens.map((token) =>
      Decoration.mark({ class: writing.has(token) ? 'writing' : token.kind }).range(
        token.from,
        token.to,
      ),
    ),
  );
});

/** @type {StateEffectType<{from: number, to: number}>} */
const markMistake = StateEffect.define();

/** The place of the last error, until the text changes. */
const mistake = StateField.define({
  create: () => Decoration.none,
  update(marks, { effects, docChanged }) {
    const place = effects.find((effect) => effect.is(markMistake))?.value;
    if (place) {
      return Decoration.set(Decoration.mark({ class: 'mistake' }).range(place.from, place.to));
    }
    return docChanged ? Decoration.none : marks;
  },
  provide: (field) => EditorView.decorations.from(field),
});

const look = EditorView.theme({
  '&': { maxHeight: '32vh', fontSize: '13.5px' },
  '&.cm-focused': { outline: 'none' },
  '.cm-scroller': { fontFamily: 'var(--mono)', lineHeight: '22px' },
  '.cm-content': { padding: '14px 0', caretColor: 'var(--text)' },
  '.cm-line': { padding: '0 8px 0 16px' },
  '.cm-placeholder, .comment, .mark': { color: 'var(--muted)' },
  '&.cm-focused .cm-matchingBracket': { background: 'var(--accent-wash)' },
  '.step': { color: 'var(--accent-text)' },
  '.string': { color: 'var(--good)' },
  '.number, .constant': { color: 'var(--figure)' },
  '.parameter': { fontStyle: 'italic', fontWeight: '600' },
  '.writing': { color: 'var(--caution)', background: 'var(--caution-wash)', fontWeight: '600' },
  '.mistake': {
    background: 'var(--bad-wash)',
    textDecoration: 'underline wavy var(--bad)',
    textUnderlineOffset: '4px',
  },
  '.cm-tooltip': {
    background: 'var(--surface)',
    border: '1px solid var(--line)',
    borderRadius: '8px',
    boxShadow: 'var(--raised)',
    padding: '4px',
  },
  '.cm-tooltip.cm-tooltip-autocomplete > ul': { fontFamily: 'var(--mono)', maxHeight: '16em' },
  '.cm-tooltip.cm-tooltip-autocomplete > ul > li': { padding: '4px 8px', borderRadius: '5px' },
  '.cm-tooltip.cm-tooltip-autocomplete > ul > li[aria-selected]': {
    background: 'var(--accent-wash)',
    color: 'var(--text)',
  },
  '.cm-completionMatchedText': { textDecoration: 'none', color: 'var(--accent-text)' },
  '.cm-completionDetail': { float: 'right', font: '12px/16px var(--sans)', color: 'var(--muted)' },
});

export class Editor {
  #view;

  /**
   * @param {HTMLElement} host
   * @param {{keys: KeyBinding[], schema: () => Schema, onChange: () => void}} options
   */
  constructor(host, { keys, schema, onChange }) {
    // In a shadow root CodeMirror styles itself without the inline sheet that the policy refuses.
    const root = host.attachShadow({ mode: 'open' });
    this.#view = new EditorView({
      root,
      parent: root,
      extensions: [
        keymap.of([
          ...keys,
          { key: 'Tab', run: acceptCompletion },
          ...closeBracketsKeymap,
          ...defaultKeymap,
          ...historyKeymap,
        ]),
        history(),
        closeBrackets(),
        bracketMatching(),
        EditorState.languageData.of(() => [{ commentTokens: { line: '//' } }]),
        autocompletion({ icons: false, override: [(context) => complete(context, schema())] }),
        placeholder('Write Gremlin, such as g.V().limit(25)'),
        highlighting,
        mistake,
        look,
        EditorView.lineWrapping,
        EditorView.contentAttributes.of({ 'aria-label': 'Gremlin query' }),
        EditorView.updateListener.of((update) => update.docChanged && onChange()),
      ],
    });
  }

  get text() {
    return this.#view.state.doc.toString();
  }

  set text(text) {
    const insert = this.#view.state.toText(text);
    this.#view.dispatch({
      changes: { from: 0, to: this.#view.state.doc.length, insert },
      selection: { anchor: insert.length },
    });
  }

  /** @param {{from: number, to: number}} place */
  markMistake(place) {
    this.#view.dispatch({
      effects: [markMistake.of(place), EditorView.scrollIntoView(place.from)],
    });
  }

  focus() {
    this.#view.focus();
  }
}
