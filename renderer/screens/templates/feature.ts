import LayoutTemplate from '@lucide/svelte/icons/layout-template';
import type { Feature } from '#renderer/registry/types.ts';
import { applyTemplate, editTemplate } from './actions.ts';
import TemplatesPage from './TemplatesPage.svelte';

export const templatesFeature: Feature = {
  settingsPages: [
    {
      id: 'templates',
      title: 'Service templates',
      keywords: 'monitors packages page sequence downtime model',
      component: TemplatesPage,
    },
  ],
  nodeActions: [
    (nodes) => [{ label: 'Apply a template', icon: LayoutTemplate, writes: true, run: () => applyTemplate(nodes) }],
  ],
  commandSources: [
    () => [{ label: 'Add a service template', icon: LayoutTemplate, writes: true, run: () => editTemplate() }],
  ],
};
