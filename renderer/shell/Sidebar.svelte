<script lang="ts">
  import Eye from '@lucide/svelte/icons/eye';
  import FlaskConical from '@lucide/svelte/icons/flask-conical';
  import Badge from '#renderer/components/Badge.svelte';
  import Button from '#renderer/components/Button.svelte';
  import Logo from '#renderer/components/Logo.svelte';
  import { formatCount } from '#renderer/lib/format.ts';
  import { screens } from '#renderer/registry/screens.ts';
  import { link } from '#renderer/state/engine.svelte.ts';
  import { health } from '#renderer/state/health.ts';
  import { router } from '#renderer/state/router.svelte.ts';
  import { canLeaveDemo, showDemo } from '#renderer/state/session.ts';
</script>

<nav aria-label="Screens">
  <div class="brand row"><Logo size={26} />Nightjar</div>
  {#each screens as { id, title, icon: Glyph, badge } (id)}
    {@const { count = 0, tone, meaning } = badge?.() ?? {}}
    <a class="row" href="#/{id}" aria-current={id === (router.segments[0] ?? '') ? 'page' : undefined}>
      <Glyph />
      <span class="grow truncate">{title}</span>
      {#if count > 0 && link.connected}
        <Badge {tone}>{formatCount(count)} <span class="visually-hidden">{meaning}</span></Badge>
      {/if}
    </a>
  {/each}
  {#if health.value?.demo}
    <div class="note panel stack tight">
      <strong class="row"><FlaskConical />Demo network</strong>
      <p class="muted small">Simulated devices on this computer, apart from your own data.</p>
      {#if canLeaveDemo}<Button small onclick={() => showDemo(false)}>Leave the demo</Button>{/if}
    </div>
  {/if}
  {#if health.value?.readOnly}
    <div class="note panel stack tight">
      <strong class="row"><Eye />Read-only</strong>
      <p class="muted small">This link lets you look, but not change or send anything.</p>
    </div>
  {/if}
</nav>

<style>
  nav {
    display: flex;
    flex-direction: column;
    grid-row: span 2;
    gap: 2px;
    padding: 0 10px 10px;
    overflow: auto;
  }
  .brand {
    flex: none;
    height: 46px;
    padding-left: 6px;
    font-size: var(--text-large);
    font-weight: 600;
    letter-spacing: -0.01em;
  }
  a {
    position: relative;
    flex: none;
    gap: 10px;
    height: 32px;
    padding: 0 6px 0 10px;
    border-radius: var(--radius);
    color: var(--text-muted);
    font-weight: 500;
    text-decoration: none;
  }
  a:hover {
    background: var(--hover);
    color: var(--text);
  }
  a[aria-current] {
    background: var(--pressed);
    color: var(--text);
  }
  .note {
    margin-top: auto;
    padding: var(--space-3);
  }

  .note + .note {
    margin-top: var(--space-2);
  }
</style>
