<script lang="ts">
  import LayoutTemplate from '@lucide/svelte/icons/layout-template';
  import Plus from '@lucide/svelte/icons/plus';
  import type { Template } from '#shared/api/templates.ts';
  import { formatDuration } from '#shared/duration.ts';
  import { countOf } from '#shared/text.ts';
  import Button from '#renderer/components/Button.svelte';
  import Card from '#renderer/components/Card.svelte';
  import EditDeleteButtons from '#renderer/components/EditDeleteButtons.svelte';
  import EmptyState from '#renderer/components/EmptyState.svelte';
  import LoadedLines from '#renderer/components/LoadedLines.svelte';
  import { entryFor } from '#renderer/registry/monitor-kinds.ts';
  import { Query } from '#renderer/state/query.svelte.ts';
  import { askToDelete, editTemplate, showFollowers } from './actions.ts';

  const templates = new Query('templates.list', undefined, { refreshOn: ['templates.changed'] });

  function describe({ service, reach, scope }: Template): string {
    const whom = {
      'by-hand': 'applied by hand',
      'matching-nodes': 'nodes',
      'matching-services': `${service.name} services`,
    };
    const limits = [
      scope.tags.length > 0 && `tagged ${scope.tags.join(' or ')}`,
      scope.include.length > 0 && `in ${scope.include.join(', ')}`,
      scope.exclude.length > 0 && `outside ${scope.exclude.join(', ')}`,
      scope.rule && `where ${scope.rule}`,
    ].filter(Boolean);
    const chosen = reach === 'by-hand' ? whom[reach] : ['all', whom[reach], ...limits].join(' ');
    return `${entryFor(service.config.kind).title} · every ${formatDuration(service.intervalMs)} · ${chosen}`;
  }
</script>

<Card title="Service templates" hint="One definition for many nodes." flush>
  {#snippet actions()}<Button small icon={Plus} onclick={() => editTemplate()}>Add a template</Button>{/snippet}
  <LoadedLines query={templates}>
    {#snippet empty()}
      <EmptyState
        icon={LayoutTemplate}
        title="No templates"
        text="Define a service once, and give it to nodes by hand, by tag or by a rule. Editing it changes them all."
      />
    {/snippet}
    {#snippet line(template)}
      {@const { name, followers } = template}
      <li>
        <div class="grow">
          <p class="truncate medium">{name}</p>
          <p class="truncate muted small" title={describe(template)}>{describe(template)}</p>
        </div>
        <Button small disabled={followers === 0} onclick={() => showFollowers(template)}>
          {countOf(followers, 'service')}
        </Button>
        <EditDeleteButtons {name} onedit={() => editTemplate(template)} ondelete={() => askToDelete(template)} />
      </li>
    {/snippet}
  </LoadedLines>
</Card>
