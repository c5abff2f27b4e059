import type { ListedProfile } from '#shared/api/device-profiles.ts';
import { confirm } from '#renderer/components/dialog/confirm.ts';
import { openDialog } from '#renderer/components/dialog/dialogs.svelte.ts';
import { uploadOf, type ChosenFile } from '#renderer/components/drop/chosen-files.ts';
import { lazy } from '#renderer/components/lazy.svelte.ts';
import { engine } from '#renderer/state/engine.svelte.ts';

const ProfileDialog = lazy(() => import('./ProfileDialog.svelte'));

const STARTER = `name: My device
match: { objectId: 1.3.6.1.4.1.32473 } # How its sysObjectID begins
identity:
  vendor: Acme
  model: 1.3.6.1.4.1.32473.1.1.0
tables:
  - oid: 1.3.6.1.4.1.32473.2.1.1 # A table's entry
    name: '{2}' # Column 2 names each row
    figures:
      - { kind: temperature, value: 3, scale: 0.1 }
`;

export const editProfile = (text = STARTER, id?: number) => openDialog(ProfileDialog, { given: text, id });

export async function openProfileFile([chosen]: ChosenFile[]): Promise<void> {
  if (chosen) editProfile(await engine.call('deviceProfiles.readFile', await uploadOf(chosen)));
}

export const askToDelete = (id: number, { name, isReplacement }: ListedProfile) =>
  confirm({
    title: `Delete ${name}?`,
    message: isReplacement
      ? 'The built-in profile of this name is used again.'
      : 'The parts that only it reads are no longer read.',
    action: 'Delete',
    run: () => engine.call('deviceProfiles.delete', { id }),
  });
