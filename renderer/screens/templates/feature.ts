import LayoutTemplate from '@lucide/svelte/icons/layout-template';
import { lazy } from '#renderer/components/lazy.svelte.ts';
import type { Feature } from '#renderer/registry/types.ts';
import { applyTemplate, editTemplate } from './actions.ts';

export const templatesFeature: Feature = {
  settingsPages: [
    {
      id: 'templates',
      title: 'Service templates',
      keywords: 'monitors packages page sequence downtime model',
      component: lazy(() => import('./TemplatesPage.svelte')),
    },
  ],
  nodeActions: [
    (nodes) => [{ label: 'Apply a template', icon: LayoutTemplate, writes: true, run: () => applyTemplate(nodes) }],
  ],
  commandSources: [
    () => [{ label: 'Add a service template', icon: LayoutTemplate, writes: true, run: () => editTemplate() }],
  ],
};
