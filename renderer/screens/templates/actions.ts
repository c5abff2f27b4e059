import type { Template } from '#shared/api/templates.ts';
import { confirm } from '#renderer/components/dialog/confirm.ts';
import { openDialog } from '#renderer/components/dialog/dialogs.svelte.ts';
import { lazy } from '#renderer/components/lazy.svelte.ts';
import type { NodeRef } from '#renderer/screens/nodes/node-ref.ts';
import { engine } from '#renderer/state/engine.svelte.ts';

const ApplyTemplateDialog = lazy(() => import('./ApplyTemplateDialog.svelte'));
const FollowersDialog = lazy(() => import('./FollowersDialog.svelte'));
const TemplateDialog = lazy(() => import('./TemplateDialog.svelte'));

/** Without a template, it adds one. */
export const editTemplate = (template?: Template) => openDialog(TemplateDialog, { template });

export const applyTemplate = (nodes: NodeRef[]) => openDialog(ApplyTemplateDialog, { nodes, onadd: editTemplate });

export const showFollowers = (template: Template) => openDialog(FollowersDialog, { template });

export const askToDelete = ({ id, name }: Template) =>
  confirm({
    title: `Delete the template ${name}?`,
    message: 'The services that follow it stay, with the settings that they have now.',
    action: 'Delete',
    run: () => engine.call('templates.delete', { id }),
  });
