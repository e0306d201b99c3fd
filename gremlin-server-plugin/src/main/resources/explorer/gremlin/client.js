/**
 * A client of the server's Gremlin endpoint. Each running request has a WebSocket to itself,
 * because the protocol's only way to stop a query is to close its connection.
 */

import { readResponse, write } from './graphson.js';
import { Scalar } from './values.js';

/** @import { Value } from './values.js' */

/**
 * @typedef {{user: string, password: string}} Credentials
 * @typedef {{results: Value[], complete: boolean}} Answer
 * @typedef {object} Options
 * @property {Record<string, Value>} [parameters]
 * @property {AbortSignal} [signal]
 * @property {number} [limit] the most results to take, after which the query is stopped
 * @property {number} [timeoutMillis]
 */

const PARTIAL_CONTENT = 206;
const FIRST_ERROR = 400;
const UNAUTHORIZED = 401;
const AUTHENTICATE = 407;
export const TIMED_OUT = 598;
const BATCH_SIZE = 500;
const MOST_IDLE_SOCKETS = 3;

/** The server's answer to a request that it refused, or that failed. */
export class ServerError extends Error {
  /**
   * @param {number} code
   * @param {string} message
   */
  constructor(code, message) {
    super(message);
    this.code = code;
  }
}

export class Client {
  #url;
  #askForLogin;
  /** @type {Set<WebSocket>} */
  #idle = new Set();
  /** @type {Credentials | null} */
  #credentials = null;
  /** @type {Promise<void> | null} */
  #asking = null;

  /**
   * @param {URL} url
   * @param {(problem: string) => Promise<Credentials>} askForLogin
   */
  constructor(url, askForLogin) {
    this.#url = url;
    this.#askForLogin = askForLogin;
  }

  get user() {
    return this.#credentials?.user;
  }

  /**
   * Runs a script, after a login if the server wants one.
   *
   * @param {string} gremlin
   * @param {Options} options
   * @returns {Promise<Answer>}
   */
  async submit(gremlin, options = {}) {
    for (;;) {
      const tried = this.#credentials;
      try {
        return await this.#exchange(await this.#socket(), gremlin, options);
      } catch (failure) {
        if (!(failure instanceof ServerError) || failure.code !== UNAUTHORIZED) {
          throw failure;
        }
        if (tried === this.#credentials) {
          await this.#logIn(failure.message);
        }
      }
    }
  }

  /**
   * @param {string} gremlin
   * @param {Options} [options]
   */
  async list(gremlin, options) {
    return (await this.submit(gremlin, options)).results;
  }

  /** @param {string} problem */
  #logIn(problem) {
    this.#asking ??= this.#askForLogin(problem).then((credentials) => {
      this.#credentials = credentials;
      this.#asking = null;
      for (const socket of this.#idle) {
        socket.close();
      }
    });
    return this.#asking;
  }

  /** @returns {Promise<WebSocket>} */
  async #socket() {
    for (const socket of this.#idle) {
      this.#idle.delete(socket);
      if (socket.readyState === WebSocket.OPEN) {
        return socket;
      }
    }
    const socket = new WebSocket(this.#url);
    return new Promise((resolve, reject) => {
      socket.onopen = () => resolve(socket);
      socket.onclose = () =>
        reject(new Error(`The server at ${this.#url} does not answer. Is it still running?`));
    });
  }

  /**
   * @param {WebSocket} socket
   * @param {string} gremlin
   * @param {Options} options
   * @returns {Promise<Answer>}
   */
  async #exchange(socket, gremlin, { parameters = {}, signal, limit = Infinity, timeoutMillis }) {
    const id = randomId();
    /** @type {Value[]} */
    const results = [];
    /** @type {PromiseWithResolvers<Answer>} */
    const { promise, resolve, reject } = Promise.withResolvers();
    const abort = () => reject(signal?.reason);
    let reusable = false;

    /** @param {string} frame */
    const receive = (frame) => {
      const { code, message, results: batch } = readResponse(frame);
      if (code === AUTHENTICATE) {
        if (!this.#credentials) {
          throw new ServerError(UNAUTHORIZED, '');
        }
        socket.send(request(id, 'authentication', { sasl: saslPlain(this.#credentials) }));
        return;
      }
      reusable = code !== PARTIAL_CONTENT && code < FIRST_ERROR;
      if (code >= FIRST_ERROR) {
        throw new ServerError(code, message);
      }
      results.push(...batch);
      if (code !== PARTIAL_CONTENT || results.length > limit) {
        resolve({ results: results.slice(0, limit), complete: results.length <= limit });
      }
    };

    try {
      signal?.throwIfAborted();
      signal?.addEventListener('abort', abort);
      socket.onclose = () => reject(new Error('The connection to the server was lost.'));
      socket.onmessage = ({ data }) => {
        try {
          receive(data);
        } catch (failure) {
          reject(failure);
        }
      };
      socket.send(
        request(id, 'eval', {
          gremlin,
          // Also where Groovy is on, so that what is marked as a read is one.
          language: 'gremlin-lang',
          bindings: new Map(Object.entries(parameters)),
          batchSize: BATCH_SIZE,
          evaluationTimeout: timeoutMillis ?? 0,
        }),
      );
      return await promise;
    } finally {
      signal?.removeEventListener('abort', abort);
      socket.onmessage = null;
      if (reusable && this.#idle.size < MOST_IDLE_SOCKETS) {
        this.#idle.add(socket);
      } else {
        socket.close();
      }
    }
  }
}

/**
 * @param {Scalar} id
 * @param {string} op
 * @param {Record<string, Value>} args
 */
function request(id, op, args) {
  const written = write(new Map(Object.entries(args)));
  return `{"requestId":${write(id)},"op":"${op}","processor":"","args":${written}}`;
}

/** `crypto.randomUUID` is missing from a page that came over plain HTTP from another machine. */
function randomId() {
  const digit = () => Math.floor(Math.random() * 16).toString(16);
  return new Scalar('g:UUID', 'xxxxxxxx-xxxx-4xxx-8xxx-xxxxxxxxxxxx'.replace(/x/g, digit));
}

/** @param {Credentials} credentials */
function saslPlain({ user, password }) {
  return btoa(String.fromCharCode(...new TextEncoder().encode(`\0${user}\0${password}`)));
}
