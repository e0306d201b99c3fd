/** The editor with its buttons. It runs one query at a time, and shows why one failed. */

import { button, byId, fill, h, icon, iconButton } from '../dom.js';
import { ServerError } from '../gremlin/client.js';
import { endingIn, parameterNames, placeOfError, writes } from '../gremlin/script.js';
import { messageOf } from '../words.js';
import { Editor } from './editor.js';
import { QueryHistory } from './history.js';
import { linkTo } from './link.js';
import { ParameterFields, parseArgument } from './parameters.js';

/** @import { Schema } from '../gremlin/schema.js' */
/** @import { Value } from '../gremlin/values.js' */
/** @import { Query } from './link.js' */

/** @typedef {{script: string, parameters: Record<string, Value>, signal: AbortSignal}} Run */

const MODIFIER = /Mac|iPad/.test(navigator.userAgent) ? '⌘' : 'Ctrl';
const UNKNOWN_OUTCOME = 'Its changes are rolled back, unless the commit had begun.';

export class QueryBox {
  #execute;
  #editor;
  #history;
  #parameters = new ParameterFields(byId('parameters', HTMLElement));
  #problem = byId('problem', HTMLElement);
  #writeMark = h(
    'span',
    { className: 'badge caution', title: 'This query may change the database.', hidden: true },
    'Writes',
  );
  #runButton = button('primary', () => (this.#running ? this.#running.abort() : this.run()));
  #linkButton = iconButton('link', 'Copy a link to this query', () => this.#copyLink());
  /** @type {AbortController | null} */
  #running = null;

  /**
   * @param {{execute: (run: Run) => Promise<void>, schema: () => Schema, user: () => string}} app
   */
  constructor({ execute, schema, user }) {
    this.#execute = execute;
    this.#history = new QueryHistory(user, (query) => this.load(query));
    this.#editor = new Editor(byId('editor', HTMLElement), {
      schema,
      onChange: () => {
        this.#parameters.show(parameterNames(this.#editor.text));
        this.#showState();
      },
      keys: [
        // The page's listener runs it, so the editor must only not break the line.
        { key: 'Mod-Enter', run: () => true, shift: () => true },
        { key: 'Alt-ArrowUp', run: () => this.#history.step(1) },
        { key: 'Alt-ArrowDown', run: () => this.#history.step(-1) },
      ],
    });
    const profile = button('', () => this.run('profile'), icon('profile'), 'Profile');
    profile.title = `Run it and show the plan (${MODIFIER}+Shift+Enter)`;
    fill(
      byId('query-actions', HTMLElement),
      this.#writeMark,
      this.#history.opener,
      this.#history.menu,
      this.#linkButton,
      profile,
      this.#runButton,
    );
    addEventListener('keydown', (event) => {
      if (event.key === 'Enter' && (event.ctrlKey || event.metaKey)) {
        void this.run(event.shiftKey ? 'profile' : 'results');
      } else if (event.key === 'Escape') {
        this.#running?.abort();
      }
    });
    this.#showState();
  }

  /**
   * Puts a query into the editor without running it.
   *
   * @param {Query} query
   */
  load({ script, parameters }) {
    this.#editor.text = script;
    this.#parameters.show(parameterNames(script), parameters);
    this.#problem.hidden = true;
    this.#editor.focus();
  }

  /**
   * Runs a read that the page has written, and leaves it in the editor to learn from.
   *
   * @param {string} script
   */
  demonstrate(script) {
    this.#editor.text = script;
    return this.run();
  }

  /** @param {'results' | 'profile'} wanted */
  async run(wanted = 'results') {
    const typed = this.#editor.text;
    if (typed.trim() === '') {
      this.#editor.focus();
      return;
    }
    if (this.#running) {
      this.#tell('caution', 'A query is still running. Wait for it, or cancel it.');
      return;
    }
    const { filled } = this.#parameters;
    this.#history.add({ script: typed, parameters: filled });
    this.#problem.hidden = true;
    this.#running = new AbortController();
    const { signal } = this.#running;
    this.#showState();
    try {
      await this.#execute({
        script: wanted === 'profile' ? endingIn(typed, 'profile') : typed,
        parameters: Object.fromEntries(filled.map(([name, it]) => [name, parseArgument(it)])),
        signal,
      });
      this.#problem.hidden = true;
    } catch (failure) {
      const doubt = writes(typed) && !(failure instanceof ServerError) ? ` ${UNKNOWN_OUTCOME}` : '';
      const message = signal.aborted ? 'The query was cancelled.' : messageOf(failure);
      this.#tell(signal.aborted ? 'caution' : 'bad', message + doubt);
      const place = placeOfError(typed, message);
      if (place && this.#editor.text === typed) {
        this.#editor.markMistake(place);
      }
    } finally {
      this.#running = null;
      this.#showState();
    }
  }

  /**
   * @param {'bad' | 'caution'} tone
   * @param {string} message
   */
  #tell(tone, message) {
    Object.assign(this.#problem, {
      className: `problem ${tone}`,
      textContent: message,
      hidden: false,
    });
  }

  #showState() {
    const writing = writes(this.#editor.text);
    const run = this.#runButton;
    this.#writeMark.hidden = !writing;
    run.className = this.#running ? 'run' : `run primary ${writing ? 'caution' : ''}`;
    run.title = this.#running ? 'Esc' : `${MODIFIER}+Enter`;
    fill(run, icon(this.#running ? 'stop' : 'play'), this.#running ? 'Cancel' : 'Run');
    document.body.classList.toggle('running', this.#running !== null);
  }

  async #copyLink() {
    const link = linkTo({ script: this.#editor.text, parameters: this.#parameters.filled });
    history.replaceState(null, '', link);
    try {
      await navigator.clipboard.writeText(link);
      fill(this.#linkButton, icon('check'));
      setTimeout(() => fill(this.#linkButton, icon('link')), 1500);
    } catch {
      this.#tell(
        'caution',
        'The browser keeps its clipboard shut. Copy the link from its address bar.',
      );
    }
  }
}
