import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { chromium, type Browser, type Frame, type Page } from 'playwright-core';
import type * as vscode from 'vscode';
import { findBrowser } from '../../scripts/rig/browser.mjs';
import { startServer } from '../../scripts/rig/server.mjs';
import { ROOT } from '../../scripts/shell.mjs';

const BROWSER_FLAGS = [
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--no-proxy-server',
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
];

export const launchBrowser = () => chromium.launch({ executablePath: findBrowser(), args: BROWSER_FLAGS });

export interface Options {
  /** The workspace: each file's text, or where to copy it from. */
  files: Record<string, string | Uint8Array | { copy: string }>;
  settings?: Record<string, unknown>;
  workspaceTrust?: boolean;
}

/** What code that is run in the extension host is given. `kept` lasts from one call to the next. */
export interface Host<Kept> {
  vscode: typeof vscode;
  kept: Kept;
}

/** A real VS Code with the packaged extension, driven as a user would drive it. */
export class Workbench {
  /** Requests that tried to leave the machine, and breaches of the content policy. */
  readonly violations: string[] = [];

  private constructor(
    readonly page: Page,
    readonly folder: string,
    private readonly browser: Browser,
    private readonly server: Awaited<ReturnType<typeof startServer>>,
  ) {}

  static async start({ files, settings, workspaceTrust }: Options) {
    const folder = path.join(mkdtempSync(path.join(os.tmpdir(), 'prandial-')), 'study');
    const launching = launchBrowser();
    // An open browser would keep the process from ending.
    const starting = startServer({ settings, workspaceTrust, withProbe: true }).catch(async (error) => {
      await (await launching).close();
      throw error;
    });
    const [server, browser] = await Promise.all([starting, launching]);
    // Far from UTC, so that a time which leans on the browser's zone shows.
    const context = await browser.newContext({ viewport: { width: 1400, height: 1000 }, timezoneId: 'Asia/Kathmandu' });
    context.setDefaultTimeout(45_000);
    await context.grantPermissions(['clipboard-read', 'clipboard-write']);
    const workbench = new Workbench(await context.newPage(), folder, browser, server);
    mkdirSync(folder);
    for (const [name, content] of Object.entries(files)) workbench.write(name, content);

    await context.route(
      (url) => /^https?:$/.test(url.protocol) && url.hostname !== '127.0.0.1',
      (route) => (workbench.violations.push(route.request().url()), route.abort()),
    );
    workbench.page.on('console', (message) => {
      if (/Content Security Policy/.test(message.text())) workbench.violations.push(message.text());
    });
    await Promise.all([server.probe.connected(), workbench.page.goto(server.urlOf(folder))]);
    await workbench.loaded();
    return workbench;
  }

  async stop() {
    await this.browser.close();
    await this.server.stop();
    rmSync(path.dirname(this.folder), { recursive: true, force: true });
  }

  write(name: string, content: Options['files'][string]) {
    const file = path.join(this.folder, name);
    mkdirSync(path.dirname(file), { recursive: true });
    const isGiven = typeof content === 'string' || content instanceof Uint8Array;
    writeFileSync(file, isGiven ? content : readFileSync(content.copy));
  }

  read(name: string) {
    return readFileSync(path.join(this.folder, name), 'utf8');
  }

  async reload() {
    await Promise.all([
      this.page.waitForEvent('load'),
      this.server.probe.connected(),
      this.command('Developer: Reload Window'),
    ]);
    await this.loaded();
  }

  /** Runs `action` in the extension host. It can use only its arguments, and they and its result go as JSON. */
  inHost<Result, Kept, Argument = undefined>(
    action: (host: Host<Kept>, argument: Argument) => Result,
    argument?: Argument,
  ): Promise<Awaited<Result>> {
    return this.server.probe.run(action, argument);
  }

  explorerItem(name: string) {
    return this.page.locator('.explorer-folders-view .monaco-list-row', {
      has: this.page.getByText(name, { exact: true }),
    });
  }

  async openFile(name: string) {
    await this.explorerItem(name).dblclick();
    await this.page.locator(`.tab.active[data-resource-name="${name}"]`).waitFor();
  }

  async command(title: string) {
    // A click works even while a webview has the focus.
    await this.page.locator('.command-center-center').click();
    await this.page.locator('.quick-input-widget input').fill(`>${title}`);
    await this.pick(title);
  }

  async pick(label: string) {
    const has = this.page.getByText(label, { exact: true });
    await this.page.locator('.quick-input-list .monaco-list-row:visible', { has }).first().click();
  }

  async contextMenu(name: string, item: string) {
    await this.explorerItem(name).click({ button: 'right' });
    const entry = this.page.getByRole('menuitem', { name: item });
    // A menu ignores clicks for a moment after it opens.
    await entry.hover();
    await this.page.keyboard.press('Enter');
  }

  /** Answers the open or save dialog with a path in the workspace, or in another folder. */
  async answerDialog(name: string, folder = this.folder) {
    const dialog = this.page.locator('.quick-input-widget:visible');
    const input = dialog.locator('input[type="text"]');
    const answer = path.join(folder, name);
    await dialog.getByRole('button', { name: 'OK' }).waitFor();
    await dialog.locator('.monaco-list-row', { hasText: '..' }).waitFor();
    // The dialog writes its own suggestion once it has listed the folder, over whatever was typed before.
    do {
      await input.fill(answer);
      await this.page.waitForTimeout(500);
    } while ((await input.inputValue()) !== answer);
    await input.press('Enter');
  }

  /** Pastes over all the text of the editor or the cell that has the focus. */
  async replaceText(text: string) {
    await this.page.locator('.monaco-editor.focused').waitFor();
    await this.page.evaluate((pasted) => navigator.clipboard.writeText(pasted), text);
    await this.page.keyboard.press('ControlOrMeta+A');
    await this.page.keyboard.press('ControlOrMeta+V');
    await this.page.locator('.tab.active.dirty').waitFor();
  }

  async closeAll() {
    await this.page.keyboard.press('Escape');
    while (await this.page.locator('.tab').count()) {
      const before = await this.page.locator('.tab').count();
      await this.inHost(({ vscode }) => vscode.commands.executeCommand('workbench.action.revertAndCloseActiveEditor'));
      await this.page.waitForFunction((count) => document.querySelectorAll('.tab').length < count, before);
    }
  }

  async setTheme(name: string) {
    await this.command('Preferences: Color Theme');
    await this.page.getByPlaceholder(/Select Color Theme/).fill(name);
    await this.pick(name);
  }

  toasts() {
    return this.page.locator('.notification-toast').allInnerTexts();
  }

  /** The content of the webview on screen that holds `selector`: a panel, or a notebook's outputs. */
  async frameWith(selector: string, timeout = 60_000): Promise<Frame> {
    for (const end = Date.now() + timeout; Date.now() < end; await this.page.waitForTimeout(100)) {
      for (const webview of await this.page.locator('iframe.webview.ready:visible').elementHandles()) {
        try {
          // A notebook in the background is parked far to the left, and still counts as visible.
          if (((await webview.boundingBox())?.x ?? -1) < 0) continue;
          const content = await (await (await webview.contentFrame())?.$('#active-frame'))?.contentFrame();
          if (await content?.locator(selector).count()) return content!;
        } catch {
          // The webview went while we looked.
        }
      }
    }
    await this.screenshot('timeout');
    throw new Error(`No webview on screen holds ${selector}.`);
  }

  /** Into out/screenshots, for a person to look at. */
  async screenshot(name: string) {
    await this.page.screenshot({ path: path.join(ROOT, 'out/screenshots', `${name}.png`) });
  }

  private async loaded() {
    await this.page.waitForFunction(
      () => performance.getEntriesByName('code/didLoadExtensions').length > 0,
      undefined,
      { timeout: 90_000 },
    );
    await this.page.locator('.explorer-folders-view .monaco-list-row').first().waitFor();
  }
}
