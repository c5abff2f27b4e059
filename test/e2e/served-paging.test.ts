import { beforeAll, expect, it } from 'vitest';
import { accessibilityProblems, goTo, openPage, serveWindow } from '#lab/browser.ts';
import { eventually } from '#lab/engine.ts';
import { startMailServer } from '#lab/mail.ts';
import { dragShiftOverNow } from '#lab/on-call.ts';
import { addPerson, latestAlarm, timelineOf, watchedNode } from '#lab/paging.ts';
import { loopbackBlock } from '#lab/scratch.ts';
import { describeWith } from '#lab/system.ts';

describeWith('chromium', 'opensmtpd')('paging in the window', () => {
  const block = loopbackBlock();
  let engine, mail;
  beforeAll(async () => void ([engine, mail] = await Promise.all([serveWindow(), startMailServer(`${block}.1`)])));
  const subjects = (user) =>
    mail
      .inbox(`${user}@example.test`)
      .map(({ subject }) => subject)
      .sort();

  async function fillDialog(page, fill) {
    const dialog = page.getByRole('dialog');
    await fill(dialog);
    expect(await accessibilityProblems(page)).toEqual([]);
    await dialog.getByRole('button', { name: 'Save' }).click();
    await dialog.waitFor({ state: 'detached' });
  }

  async function addChannel(page, kind, { fill, afterTest }) {
    await goTo(page, '/settings/channels');
    await page.getByRole('button', { name: 'Add a channel' }).click();
    await page.getByRole('menuitem', { name: kind }).click();
    await fillDialog(page, async (dialog) => {
      await fill?.(dialog);
      await dialog.getByRole('button', { name: 'Send a test' }).click();
      await dialog.getByText('The test was sent.').waitFor();
      await afterTest?.();
    });
  }

  async function addPolicyAndRule(page) {
    await goTo(page, '/on-call/paging');
    await page.getByRole('button', { name: 'Add a policy' }).click();
    await fillDialog(page, async (dialog) => {
      await dialog.getByLabel('Name').fill('Outages');
      const steps = [
        ['0s', 'Primary'],
        ['2s', 'Backup'],
        ['1h', 'Manager'],
      ];
      for (const [index, [delay, label]] of steps.entries()) {
        if (index > 0) await dialog.getByRole('button', { name: 'Add a step' }).click();
        const step = dialog.getByRole('group', { name: `Step ${index + 1}` });
        await step.getByLabel('After the').fill(delay);
        await step.getByLabel('Page').selectOption({ label });
      }
    });
    await page.getByRole('button', { name: 'Add a rule' }).click();
    await fillDialog(page, (dialog) => dialog.getByLabel('Name').fill('Anything serious'));
  }

  it('mails the person whose shift was dragged out, escalates, and stops on acknowledgement', async () => {
    const { client } = engine;
    for (const name of ['Backup', 'Manager', 'Nights']) await addPerson(client, name);
    const schedule = await client.call('schedules.save', { name: 'Primary' });
    const node = await watchedNode(client, `${block}.2`, { label: 'web-1' });
    const page = await openPage(engine.link);

    await dragShiftOverNow(page, 'Nights', schedule.id);
    await addChannel(page, 'E-mail', {
      fill: async (dialog) => {
        await dialog.getByLabel('Mail server').fill(mail.channel.host);
        await dialog.getByLabel('Encryption').selectOption({ label: 'None' });
        await dialog.getByLabel('From', { exact: true }).fill('nightjar@example.test');
      },
    });
    await eventually(() => subjects('nightjar')).toEqual(['A test from Nightjar']);
    await addPolicyAndRule(page);
    await goTo(page, `/on-call/who?node=${node.id}`);
    await eventually(() => page.getByRole('main').locator('ol').innerText()).toMatch(/Nights[^]*Backup[^]*Manager/);

    node.server.stop();
    await eventually(() => subjects('nights')).toEqual([expect.stringMatching(/^Major: web-1 is down/)]);
    await eventually(() => subjects('backup')).toHaveLength(1);
    expect(mail.inbox('backup@example.test')[0].text).toContain('Step 2 of "Outages"');

    await goTo(page, `/alarms/${(await latestAlarm(client)).id}`);
    await page.getByText('Backup (E-mail) was paged.').waitFor();
    await page.getByRole('button', { name: 'Acknowledge', exact: true }).click();
    await eventually(() => timelineOf(client)).toContain('Paging has stopped, as the alarm was acknowledged.');

    await node.server.start();
    for (const user of ['nights', 'backup']) await eventually(() => subjects(user)[1]).toMatch(/^Resolved: web-1/);
    expect(subjects('manager')).toEqual([]);
    await goTo(page, '/on-call/outbox');
    await eventually(() => page.getByRole('gridcell', { name: 'Sent', exact: true }).count()).toBe(4);
    expect(await accessibilityProblems(page)).toEqual([]);
  });

  it('shows a desktop page in a browser', async () => {
    const page = await openPage(engine.link);
    // At once, since the toast goes by itself.
    const afterTest = async () => expect(await page.getByText('A test from Nightjar').count()).toBe(1);
    await addChannel(page, 'Desktop', { afterTest });
  });
});
