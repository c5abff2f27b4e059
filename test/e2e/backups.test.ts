import path from 'node:path';
import { expect, it } from 'vitest';
import { accessibilityProblems, describeInBrowser, openPage, serveWindow } from '#lab/browser.ts';
import { filledFolder, overwrite, PAGE_BYTES, pagesOf } from '#lab/damage.ts';

describeInBrowser('damage', () => {
  it('is announced on every screen, and explained in Settings until it is dismissed', async () => {
    const dataFolder = await filledFolder();
    for (const [name, table] of [
      ['nightjar.db', 'channels'],
      ['history.db', 'series_blocks'],
    ]) {
      const file = path.join(dataFolder, name);
      const { offset } = pagesOf(file).find((page) => page.name === table && page.type === 'leaf');
      overwrite(file, offset, Buffer.alloc(PAGE_BYTES));
    }
    const { link, client } = await serveWindow({ dataFolder });
    const page = await openPage(link);
    await page.getByText('Nightjar has rebuilt history.db and nightjar.db').waitFor();
    await page.getByRole('link', { name: 'See what it cost' }).click();
    await page
      .getByText('Among the paging channels, what could not be read was taken from the backup')
      .first()
      .waitFor();
    expect(await accessibilityProblems(page)).toEqual([]);
    await page.getByRole('button', { name: 'Dismiss', exact: true }).click();
    await page.getByText('The damaged file is kept in').first().waitFor({ state: 'detached' });
    expect((await client.call('engine.status')).problems.join()).not.toContain('damaged');
  });
});
