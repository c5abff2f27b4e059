import type { Action } from '#renderer/components/types.ts';
import { chartSelected, maySet, setSelected } from './actions.ts';
import { browser } from './browser.svelte.ts';

/** What can be done with the OID in the field. Until it has been looked up, everything is offered. */
export function operations(): Action[] {
  const { selection, text, target } = browser;
  const object = text === selection?.name && selection.object?.kind !== 'node' ? selection.object : undefined;
  const isValue = !object || object.kind === 'scalar' || object.kind === 'column' || object.oid !== selection?.oid;
  const isLive = !target.saved && isValue;
  const actions = [
    { label: 'Get', run: () => browser.run('get') },
    { label: 'GetNext', run: () => browser.run('getNext') },
    { label: 'GetBulk', run: () => browser.run('getBulk') },
    { label: 'Walk', run: () => browser.run('walk') },
    { label: 'Table', disabled: object?.kind === 'scalar', run: () => browser.run('table') },
    { label: 'Chart', disabled: !isLive, run: chartSelected },
    { label: 'Set…', disabled: !isLive || !maySet({ object }), run: setSelected },
  ];
  return actions.map((action) => ({
    ...action,
    writes: !target.saved,
    disabled: action.disabled || text.trim() === '',
  }));
}
