import { readFile } from 'node:fs/promises';
import { beforeAll, expect, it } from 'vitest';
import { accessibilityProblems, describeInBrowser, goTo, openPage, serveWindow } from '#lab/browser.ts';
import { eventually } from '#lab/engine.ts';
import { drag, dragShiftOverNow, weekPoint } from '#lab/on-call.ts';

describeInBrowser('on-call in the window', () => {
  let link, client, desk, lead;
  beforeAll(async () => {
    ({ link, client } = await serveWindow());
    desk = await client.call('people.save', { userId: 'desk', name: 'Desk' });
    lead = await client.call('people.save', { userId: 'lead', name: 'Lead' });
  });

  /** A new schedule, open at the week of Monday 1 June 2026. */
  async function openSchedule(name) {
    const { id } = await client.call('schedules.save', { name, zone: 'Europe/London' });
    const page = await openPage(link);
    await goTo(page, `/on-call?schedule=${id}&date=2026-06-03`);
    await page.getByText('1 gap, 168 h uncovered').waitFor();
    const stored = async () => (await client.call('schedules.list')).find((schedule) => schedule.id === id);
    const shifts = async () =>
      (await stored()).shifts.map(
        ({ personId, when }) => `${personId} ${when.start.slice(8, 16)} ${when.end.slice(8, 16)}`,
      );
    const whoAt = async (time) =>
      (await client.call('onCall.now', { at: Date.parse(time) }))
        .find((row) => row.scheduleId === id)
        .people.map((it) => it.userId);
    return { page, id, shifts, whoAt };
  }
  const centreOf = async (locator) => {
    const { x, y, width, height } = await locator.boundingBox();
    return { x: x + width / 2, y: y + height / 2 };
  };

  it('draws, moves and resizes shifts by pointer and by keyboard, in any zone, and undoes that', async () => {
    const { page, id, shifts } = await openSchedule('Dragged');
    await drag(page, await weekPoint(page, 0, 9), await weekPoint(page, 0, 17));
    await eventually(shifts).toEqual([`${desk.id} 01T09:00 01T17:00`]);
    const bar = page.getByRole('button', { name: /^Desk, / });
    await drag(page, await centreOf(bar), await weekPoint(page, 1, 14));
    await eventually(shifts).toEqual([`${desk.id} 02T10:00 02T18:00`]);
    await drag(page, await centreOf(bar.locator('[data-grip=end]')), await weekPoint(page, 2, 2));
    await page.getByText('2 gaps, 152 h uncovered').waitFor();
    expect(await accessibilityProblems(page)).toEqual([]);

    for (const key of ['ArrowDown', 'Shift+ArrowLeft', 'Alt+ArrowRight']) await page.keyboard.press(key);
    await eventually(shifts).toEqual([`${desk.id} 03T10:30 04T01:30`]);
    await page.keyboard.press('Delete');
    await eventually(shifts).toEqual([]);
    for (const key of ['z', 'z', 'z', 'Shift+z']) await page.keyboard.press(`ControlOrMeta+${key}`);
    await eventually(shifts).toEqual([`${desk.id} 03T10:00 04T01:30`]);

    await page.getByLabel('Show times in').selectOption('America/Chicago');
    await page.getByRole('radio', { name: 'Lead' }).check();
    await page.getByRole('application').focus();
    for (const key of ['ArrowRight', 'Shift+ArrowRight', 'Enter']) await page.keyboard.press(key);
    await eventually(async () => (await shifts())[1]).toBe(`${lead.id} 01T06:30 01T07:30`);

    await dragShiftOverNow(page, 'Lead', id);
  });

  it('previews a rotation, and swaps and overrides its turns', async () => {
    const { page, whoAt } = await openSchedule('Rotated');
    await page.getByRole('button', { name: 'Add a rotation' }).click();
    await page.getByLabel('Hand off').selectOption('Daily');
    await page.getByLabel('First hand-off').fill('2026-05-31T09:00');
    await eventually(() =>
      page
        .getByRole('group', { name: 'Preview' })
        .getByTitle(/^Lead, /)
        .count(),
    ).toBeGreaterThan(13);
    expect(await whoAt('2026-06-01T12:00Z')).toEqual([]);
    expect(await accessibilityProblems(page)).toEqual([]);
    await page.getByRole('button', { name: 'Save' }).click();
    await page.getByText('No gaps this week').waitFor();

    await page
      .getByRole('button', { name: /^Lead, Mon, Jun 1/ })
      .first()
      .click();
    await page.getByRole('button', { name: 'Swap…' }).click();
    await page.getByRole('radio', { name: /^Desk Tue, Jun 2/ }).check();
    await page.getByRole('button', { name: 'Swap', exact: true }).click();
    await eventually(() => whoAt('2026-06-01T12:00Z')).toEqual(['desk']);
    expect(await whoAt('2026-06-02T12:00Z')).toEqual(['lead']);

    await page.getByRole('radio', { name: 'Override' }).check();
    await drag(page, await weekPoint(page, 4, 12), await weekPoint(page, 4, 14));
    await eventually(() => whoAt('2026-06-05T12:00Z')).toEqual(['desk']);
    const handOff = page.getByRole('button', { name: /^Desk, Sat, Jun 6/ }).locator('[data-grip=end]');
    await drag(page, await centreOf(handOff), await weekPoint(page, 6, 15));
    await eventually(() => whoAt('2026-06-07T12:00Z')).toEqual(['desk']);
  });

  it('sets up a rotation with someone new, and swaps two turns, from the search and by keyboard', async () => {
    const { page, id } = await openSchedule('Typed');
    const stored = async () => (await client.call('schedules.list')).find((schedule) => schedule.id === id);
    const run = async (command) => {
      await page.keyboard.press('ControlOrMeta+k');
      await page.getByRole('dialog').getByRole('combobox').fill(command);
      await page.getByRole('option', { name: command, selected: true }).waitFor();
      await page.keyboard.press('Enter');
    };
    await run('Add a rotation');
    await page.getByRole('button', { name: 'Add someone' }).press('Enter');
    await page.getByLabel('Find a person').fill('Nights');
    await page.keyboard.press('Enter');
    await page.getByRole('dialog', { name: 'Add a person' }).getByLabel('Name').press('Enter');
    await page.getByRole('button', { name: 'Remove Nights' }).waitFor();
    await page.getByLabel('Name').press('Enter');
    await eventually(async () => (await stored()).rotations[0]?.personIds).toHaveLength(3);
    await page.getByRole('dialog').waitFor({ state: 'detached' });

    await run('Swap two shifts');
    await page
      .getByRole('dialog')
      .getByRole('radio', { name: /^Nights / })
      .first()
      .press('Space');
    await page.keyboard.press('Enter');
    await page.getByText('and Nights have swapped.').waitFor();
    expect((await stored()).overrides).toHaveLength(2);
  });

  it('imports a dropped calendar after a preview, and exports the schedule', async () => {
    const { page, shifts } = await openSchedule('Imported');
    const event = 'UID:1\nSUMMARY:Holiday cover\nDTSTART;VALUE=DATE:20260601\nRRULE:FREQ=DAILY;INTERVAL=2;COUNT=2';
    const dataTransfer = await page.evaluateHandle((text) => {
      const transfer = new globalThis.DataTransfer();
      transfer.items.add(new File([text], 'cover.ics'));
      return transfer;
    }, `BEGIN:VCALENDAR\nBEGIN:VEVENT\n${event}\nEND:VEVENT\nEND:VCALENDAR`);
    await page.dispatchEvent('main', 'drop', { dataTransfer });
    await page.getByText('0 shifts, and 2 left out').waitFor();
    await page.getByLabel('Person for Holiday cover').selectOption('Lead');
    await page.getByRole('button', { name: 'Import', exact: true }).click();
    await eventually(shifts).toEqual([`${lead.id} 01T00:00 02T00:00`, `${lead.id} 03T00:00 04T00:00`]);

    await page.getByRole('button', { name: 'Actions for Imported' }).click();
    const saved = page.waitForEvent('download');
    await page.getByRole('menuitem', { name: 'Export to iCalendar' }).click();
    expect(await readFile(await (await saved).path(), 'utf8')).toContain('X-WR-CALNAME:On call: Imported');
  });

  it('finds a person, whose hours follow each other as text and on the grid', async () => {
    const page = await openPage(link);
    await page.getByRole('button', { name: 'Search' }).click();
    await page.getByRole('dialog').getByRole('combobox').fill('desk');
    await page.getByRole('option', { name: 'Desk' }).click();
    const text = page.getByLabel('Duty hours');
    await text.fill('Mo9-17');
    await page.getByText('"9" is ambiguous').waitFor();
    await text.fill('sa 22:00-06:00');
    await page.getByRole('button', { name: 'Sat 22:00 to Sun 06:00' }).first().waitFor();
    await drag(page, await weekPoint(page, 0, 8), await weekPoint(page, 2, 17));
    expect(await text.inputValue()).toBe('MoTuWe800-1700, Sa2200-600');
    expect(await accessibilityProblems(page)).toEqual([]);
    await page.getByRole('button', { name: 'Save' }).click();
    await eventually(async () => (await client.call('people.list'))[0].hours).toEqual(['MoTuWe800-1700', 'Sa2200-600']);
  });
});
