<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import { countOf } from '#shared/text.ts';
  import Button from '#renderer/components/Button.svelte';
  import Mark from '#renderer/components/Mark.svelte';
  import Meter from '#renderer/components/Meter.svelte';
  import Spinner from '#renderer/components/Spinner.svelte';
  import { formatCount } from '#renderer/lib/format.ts';
  import { engine } from '#renderer/state/engine.svelte.ts';
  import { attempt } from '#renderer/state/toasts.svelte.ts';
  import ClientsProposal from './ClientsProposal.svelte';
  import ScanFindings from './ScanFindings.svelte';
  import { scans } from './scans.svelte.ts';

  const MOST_PROBLEMS = 3;
  const headings = { running: 'Scanning', done: 'Scan finished', cancelled: 'Scan cancelled', failed: 'Scan failed' };
  const tones = { done: 'up', cancelled: 'unknown', failed: 'down' } as const;
</script>

{#each scans.shown as scan (scan.id)}
  <section class="panel stack tight" aria-label="Scan of {scan.targets.slice(0, 3).join(', ')}">
    <div class="row">
      {#if scan.state === 'running'}<Spinner />{:else}<Mark tone={tones[scan.state]} />{/if}
      <strong class="figures" role="status">{headings[scan.state]}</strong>
      <span class="grow truncate mono muted">{scan.targets.join(', ')}</span>
      <span class="figures muted">
        {formatCount(scan.scanned)} of {countOf(scan.total, 'address', 'addresses')} · {countOf(scan.found, 'node')} found,
        {formatCount(scan.added)} new
      </span>
      {#if scan.state === 'running'}
        <Button small writes onclick={() => attempt(() => engine.call('discovery.cancel', { id: scan.id }))}>
          Cancel scan
        </Button>
      {:else}
        <Button variant="quiet" small icon={X} label="Dismiss" onclick={() => scans.dismiss(scan)} />
      {/if}
    </div>
    {#if scan.state === 'running'}<Meter label="Scan progress" fraction={scan.scanned / scan.total} />{/if}
    {#if scan.roles.length > 0}<ScanFindings roles={scan.roles} />{/if}
    {#if scan.state === 'done' && scan.found === 0}
      <p class="muted">Nothing answered. Check the range, and that no firewall is in the way.</p>
    {/if}
    {#each scan.problems.slice(0, MOST_PROBLEMS) as problem, index (index)}
      <p class="row small"><Mark tone="warning" />{problem}</p>
    {/each}
    {#if scan.problems.length > MOST_PROBLEMS}
      <p class="muted small" title={scan.problems.slice(MOST_PROBLEMS).join('\n')}>
        And {countOf(scan.problems.length - MOST_PROBLEMS, 'more problem')}.
      </p>
    {/if}
  </section>
{/each}
{#if scans.running.length === 0}<ClientsProposal />{/if}

<style>
  section {
    flex: none;
    padding: 10px var(--space-3) 10px var(--space-4);
  }
</style>
