import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { Maintenance } from '#engine/4-alerting/maintenance/maintenance.ts';
import { Inventory } from '#engine/1-inventory/inventory.ts';
import { DAY, HOUR } from '#shared/duration.ts';
import { openBareRuntime } from '#lab/engine.ts';

describe('past maintenance', () => {
  it('stays as it was when tags change and its window is edited or deleted, and after a restart', async () => {
    const runtime = await openBareRuntime();
    const inventory = new Inventory(runtime);
    const maintenance = new Maintenance(runtime.database, inventory);
    const start = Date.parse('2026-06-01T00:00Z');
    const toDay = (day) => vi.setSystemTime(start + day * DAY);
    onTestFinished(() => vi.useRealTimers());
    const nightly = (hour) => ({
      name: 'Backups',
      zone: 'UTC',
      tags: ['db'],
      times: [{ repeat: 'daily', start: `0${hour}:00`, end: `0${hour + 1}:00` }],
    });

    toDay(1);
    const [early, late] = inventory.edit((editor) => [editor.addNode({ tags: ['db'] }), editor.addNode()]);
    const id = maintenance.save(nightly(1));
    toDay(2);
    inventory.edit((editor) => editor.editNode(late, { tags: ['db'] }));
    toDay(3);
    maintenance.save({ ...nightly(5), id });
    toDay(4);
    inventory.edit((editor) => editor.editNode(early, { tags: [] }));
    toDay(5);
    maintenance.delete(id);

    for (const reader of [maintenance, new Maintenance(runtime.database, inventory)]) {
      const starts = (node) =>
        reader.spans(node, start, start + 30 * DAY).map((span) => new Date(span.start).toISOString().slice(8, 13));
      expect(starts(early)).toEqual(['02T01', '03T01', '04T05']);
      expect(starts(late)).toEqual(['03T01', '04T05', '05T05']);
      expect([1, 2].map((hour) => reader.isActive(early, start + DAY + hour * HOUR))).toEqual([true, false]);
    }
  });

  it('is not planned by a transaction that fails', async () => {
    const runtime = await openBareRuntime();
    const maintenance = new Maintenance(runtime.database, new Inventory(runtime));
    const window = {
      name: 'Always',
      zone: 'UTC',
      allNodes: true,
      times: [{ repeat: 'daily', start: '00:00', end: '24:00' }],
    };
    const saveBoth = () => [window, { ...window, zone: 'Nowhere' }].forEach((draft) => maintenance.save(draft));
    expect(() => runtime.database.transaction(saveBoth)).toThrow('zone must be a time zone');
    expect(maintenance.windows()).toEqual([]);
  });
});
