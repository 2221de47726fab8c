import { expect as hasty, type Locator, type Page } from '@playwright/test';

/** No test judges speed: the limit only ends a hang. */
export const PATIENCE_MS = 90_000;
const expect = hasty.configure({ timeout: PATIENCE_MS });

/** Works the page as a user knows it, by the roles and names of its controls. */
export class App {
  readonly page: Page;
  readonly globe: Locator;
  readonly scan: Locator;
  readonly clock: Locator;

  constructor(page: Page) {
    this.page = page;
    this.globe = page.getByRole('application', { name: 'Globe' });
    this.scan = page.getByRole('group', { name: 'Scan' });
    this.clock = page.getByRole('timer');
  }

  button(name: string, within: Page | Locator = this.page): Locator {
    return within.getByRole('button', { name, exact: true });
  }

  /** Finds a text box by its label, less any unit. */
  field(label: string): Locator {
    return this.page.getByRole('textbox', { name: new RegExp(`^${label}( \\S+)?$`) });
  }

  menu(name: string): Locator {
    return this.page.getByRole('combobox', { name, exact: true });
  }

  region(name: string): Locator {
    return this.page.getByRole('region', { name, exact: true });
  }

  async type(label: string, text: string): Promise<void> {
    await this.field(label).fill(text);
    await this.field(label).press('Enter');
  }

  async tab(name: string): Promise<void> {
    await this.page.getByRole('tab', { name }).click();
  }

  async upload(...paths: string[]): Promise<void> {
    const chooser = this.page.waitForEvent('filechooser');
    await this.button('Choose files').click();
    await (await chooser).setFiles(paths);
  }

  async openSample(): Promise<void> {
    await this.menu('Samples').selectOption({ label: 'Monterey Bay, synthetic (works offline)' });
    await expect(this.scan).toContainText('Synthetic');
  }

  async restore(): Promise<void> {
    const before = this.readUrlKey('job');
    await this.button('Restore').click();
    await expect.poll(() => this.readUrlKey('job')).not.toBe(before);
    await expect(this.region('Result')).toContainText(/Restored [\d,]+ frame/);
  }

  /** Waits until the globe shows what was asked for, with all its land. */
  async settled(): Promise<void> {
    await expect(this.globe).toHaveAttribute('aria-busy', 'false');
  }

  /** Presses a button, and gives the file that it saves. */
  async download(button: Locator): Promise<{ name: string; path: string }> {
    const [download] = await Promise.all([this.page.waitForEvent('download'), button.click()]);
    return { name: download.suggestedFilename(), path: await download.path() };
  }

  /** Changes the view as a pasted link would. */
  async view(change: Record<string, string>): Promise<void> {
    const url = new URL(this.page.url());
    const state = Object.fromEntries(new URLSearchParams(url.hash.slice(1)));
    url.hash = String(new URLSearchParams({ ...state, ...change }));
    await this.page.goto(url.href, { waitUntil: 'commit' });
  }

  readUrlKey(key: string): string | null {
    return new URLSearchParams(new URL(this.page.url()).hash.slice(1)).get(key);
  }
}
