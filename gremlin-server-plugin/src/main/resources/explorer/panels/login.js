/** The dialog that asks for a user and a password. They are kept in memory only. */

import { byId } from '../dom.js';

/** @import { Credentials } from '../gremlin/client.js' */

/**
 * @param {string} problem why the last login failed, if there was one
 * @returns {Promise<Credentials>}
 */
export function askForLogin(problem) {
  const dialog = byId('login', HTMLDialogElement);
  const user = byId('login-user', HTMLInputElement);
  const password = byId('login-password', HTMLInputElement);
  Object.assign(byId('login-problem', HTMLElement), { textContent: problem, hidden: !problem });
  // Nothing works without a login, so Escape does not dismiss it.
  dialog.onclose = () => dialog.showModal();
  dialog.showModal();
  (user.value ? password : user).focus();
  return new Promise((resolve) => {
    byId('login-form', HTMLFormElement).onsubmit = (event) => {
      event.preventDefault();
      resolve({ user: user.value, password: password.value });
      password.value = '';
      dialog.onclose = null;
      dialog.close();
    };
  });
}
