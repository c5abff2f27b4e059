<script lang="ts">
  import ChevronRight from '@lucide/svelte/icons/chevron-right';
  import FlaskConical from '@lucide/svelte/icons/flask-conical';
  import Plus from '@lucide/svelte/icons/plus';
  import Radar from '@lucide/svelte/icons/radar';
  import { isReadOnly, READ_ONLY_REASON } from '#renderer/components/access.ts';
  import Logo from '#renderer/components/Logo.svelte';
  import { health } from '#renderer/state/health.ts';
  import { Query } from '#renderer/state/query.svelte.ts';
  import { showDemo } from '#renderer/state/session.ts';
  import { addDevice, scanNetwork } from '../discovery/actions.ts';

  const subnets = new Query('discovery.localSubnets');
  const found = $derived(subnets.value?.map(({ cidr }) => cidr).join(', '));
  const ways = $derived([
    {
      title: 'Scan my network',
      text: `Find the devices and services in ${found || 'a range of addresses'}.`,
      icon: Radar,
      run: scanNetwork,
    },
    { title: 'Add a device', text: 'Start with one address or host name.', icon: Plus, run: addDevice },
    ...(health.value?.demo
      ? []
      : [
          {
            title: 'Try a demo network',
            text: 'Look around with devices simulated on this computer.',
            icon: FlaskConical,
            run: () => showDemo(true),
          },
        ]),
  ]);
</script>

<svelte:head><title>Welcome · Nightjar</title></svelte:head>

<div class="welcome stack">
  <Logo size={64} />
  <div>
    <h1>Welcome to Nightjar</h1>
    <p class="muted">See what is on your network, whether it is well, and why not.</p>
  </div>
  <div class="ways stack tight">
    {#each ways as { title, text, icon: Glyph, run } (title)}
      <button type="button" class="panel row" disabled={isReadOnly()} onclick={run}>
        <span class="glyph"><Glyph /></span>
        <span class="grow"><strong>{title}</strong> <span class="muted">{text}</span></span>
        <ChevronRight />
      </button>
    {/each}
  </div>
  <p class="muted small">
    {#if isReadOnly()}There are no nodes yet. {READ_ONLY_REASON}{:else}Nothing is scanned until you ask. You can also <a
        href="#/settings/import"
      >
        import from OpenNMS or a spreadsheet
      </a>.{/if}
  </p>
</div>

<style>
  .welcome {
    align-items: center;
    width: min(520px, 90%);
    margin: auto;
    padding-bottom: 6vh;
    text-align: center;
  }
  h1 {
    font-size: 26px;
    letter-spacing: -0.02em;
  }
  h1 + p {
    font-size: var(--text-large);
  }
  .ways {
    align-self: stretch;
    margin-top: var(--space-3);
  }
  button {
    gap: var(--space-4);
    padding: 14px var(--space-4);
    text-align: left;
  }
  button:disabled {
    opacity: 0.45;
    cursor: not-allowed;
  }

  button:enabled:hover {
    border-color: var(--border-strong);
  }
  strong {
    display: block;
    font-size: 14px;
  }
  .glyph {
    display: flex;
    padding: 11px;
    border-radius: 9px;
    background: var(--pressed);
  }
  button:first-child .glyph {
    background: var(--primary);
    color: var(--on-primary);
  }
</style>
