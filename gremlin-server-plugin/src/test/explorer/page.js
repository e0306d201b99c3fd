/** The explorer in Chromium, worked as a user would work it. */

import assert from 'node:assert/strict';
import { execSync } from 'node:child_process';
import { readFile } from 'node:fs/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import { chromium } from 'playwright-core';

/** Nothing waits this long unless it fails, so it can allow for a busy machine. */
const PATIENCE_MILLIS = 60_000;

export function launch() {
  return chromium.launch({
    executablePath: process.env.CHROMIUM ?? execSync('command -v chromium').toString().trim(),
  });
}

/** Repeats a check until it passes. */
export async function eventually(check) {
  const deadline = Date.now() + PATIENCE_MILLIS;
  for (;;) {
    try {
      return await check();
    } catch (failure) {
      if (Date.now() > deadline) {
        throw failure;
      }
      await sleep(50);
    }
  }
}

export class Explorer {
  /** Script errors, breaches of the content security policy, and requests to other hosts. */
  faults = [];

  static async open(browser, url) {
    const page = await browser.newPage({
      viewport: { width: 1280, height: 720 },
      reducedMotion: 'reduce',
    });
    const explorer = new Explorer(page, new URL(url).host);
    await page.goto(url);
    return explorer;
  }

  constructor(page, host) {
    this.page = page;
    this.editor = page.getByLabel('Gremlin query');
    page.setDefaultTimeout(PATIENCE_MILLIS);
    const watch = (request) => {
      if (!request.url().startsWith('blob:') && new URL(request.url()).host !== host) {
        this.faults.push(request.url());
      }
    };
    page.on('request', watch);
    page.on('websocket', watch);
    page.on('pageerror', (error) => this.faults.push(error.stack));
    page.on('console', (line) => line.type() === 'error' && this.faults.push(line.text()));
  }

  /** Clicks a button, or something of another role, by its name. */
  click(name, role = 'button') {
    return this.page.getByRole(role, { name, exact: true }).click();
  }

  /** Runs a query, and waits for its result or its error. */
  async run(script, button = 'Run') {
    await this.editor.fill(script);
    await this.click(button);
    await this.page.locator('body:not(.running)').waitFor();
  }

  async logIn(user, password) {
    await this.page.getByLabel('User').fill(user);
    await this.page.getByLabel('Password').fill(password);
    await this.click('Log in');
  }

  /** Types into a search box, and takes the first match once it is the expected one. */
  async find(prompt, words, expected) {
    await this.search(prompt, words);
    await this.shows('[role=option][aria-selected=true]', expected);
    await this.page.keyboard.press('Enter');
  }

  /** A search gives up after some seconds, which a busy machine may need, so it is tried again. */
  async search(prompt, words) {
    await eventually(async () => {
      await this.page.getByLabel(prompt).fill('');
      await this.page.getByLabel(prompt).fill(words);
      await this.page.getByRole('listbox').getByRole('option').first().waitFor({ timeout: 15_000 });
    });
  }

  /** Waits until something visible has this text. */
  async shows(selector, expected) {
    await eventually(async () => {
      const texts = await this.page.locator(selector).filter({ visible: true }).allInnerTexts();
      const found = texts.join(' ').replace(/\s+/g, ' ').trim();
      expected instanceof RegExp ? assert.match(found, expected) : assert.equal(found, expected);
    });
  }

  /** Returns the captions that Cytoscape draws, from left to right, with their places on the page. */
  async drawn(kind = 'node') {
    const marks = await this.page
      .locator('.drawing[aria-busy=false]:visible .canvas')
      .evaluate((surface, selector) => {
        const { left, top } = surface.getBoundingClientRect();
        return surface._cyreg.cy.elements(selector).map((element) => {
          const { x, y } = element.renderedPosition() ?? element.renderedMidpoint();
          return { caption: element.style('label'), x: left + x, y: top + y };
        });
      }, kind);
    return marks.sort((a, b) => a.x - b.x);
  }

  async captions(kind) {
    return (await this.drawn(kind)).map(({ caption }) => caption);
  }

  async clickNode(caption) {
    const { x, y } = (await this.drawn()).find((node) => node.caption.startsWith(caption));
    await this.page.mouse.click(x, y);
  }

  async save(format) {
    const download = this.page.waitForEvent('download');
    await this.click(`Save as ${format}`);
    return readFile(await (await download).path());
  }
}
