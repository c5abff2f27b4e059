import FileUp from '@lucide/svelte/icons/file-up';
import { anyStartsLike, isZip, type ChosenFile } from '#renderer/components/drop/chosen-files.ts';
import { claimDrops } from '#renderer/components/drop/claims.ts';
import { lazy } from '#renderer/components/lazy.svelte.ts';
import type { Feature } from '#renderer/registry/types.ts';
import { commands, importFiles } from './actions.ts';

const OPENNMS_ROOT =
  /<(\w+:)?(snmp-config|poller-configuration|model-import|discovery-configuration|userinfo|groupinfo|catinfo|RTCConfiguration|outages|destinationPaths|notifications|event-file|event-label|maskelement)[\s>]/;
/** A line of a hosts file, or of a plain list. */
const ADDRESS_LINE = /^(\d{1,3}(\.\d{1,3}){3}|[\da-f]*:[\da-f]*:[\da-f:]+)([ \t]+[\w#]|[,;]|[ \t]*\r?$)/im;

const named = (files: readonly ChosenFile[], pattern: RegExp) => files.filter(({ path }) => pattern.test(path));

async function accepts(files: readonly ChosenFile[]): Promise<boolean> {
  return (
    files.some(isZip) ||
    named(files, /\.[ct]sv$|(^|\/)(hosts|poller-configuration\.xml)$/i).length > 0 ||
    (await anyStartsLike(named(files, /\.json$/i), /"nightjar-configuration"/)) ||
    (await anyStartsLike(named(files, /\.xml/i), OPENNMS_ROOT)) ||
    (files.length === 1 && anyStartsLike(files, ADDRESS_LINE))
  );
}

claimDrops({
  kind: 'lists of nodes, OpenNMS files, exported configurations',
  action: 'Import nodes or configuration',
  icon: FileUp,
  screen: 'settings',
  accepts,
  take: importFiles,
});

export const importingFeature: Feature = {
  settingsPages: [
    {
      id: 'import',
      title: 'Import and export',
      keywords: 'opennms csv spreadsheet hosts json configuration migrate',
      component: lazy(() => import('./ImportExportPage.svelte')),
    },
  ],
  commandSources: [() => commands],
};
