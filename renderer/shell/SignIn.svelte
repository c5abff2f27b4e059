<script lang="ts">
  import Button from '#renderer/components/Button.svelte';
  import TextField from '#renderer/components/form/TextField.svelte';
  import Logo from '#renderer/components/Logo.svelte';
  import Notice from '#renderer/components/Notice.svelte';
  import { tokenIn } from '#renderer/lib/sign-in-link.ts';
  import { hasCredentials, signIn } from '#renderer/state/session.ts';

  let typed = $state('');

  function submit(event: Event): void {
    event.preventDefault();
    signIn(tokenIn(typed) ?? typed.trim());
  }
</script>

<svelte:head><title>Sign in · Nightjar</title></svelte:head>

<main>
  <form class="panel stack" onsubmit={submit}>
    <Logo size={44} />
    <div>
      <h1>Sign in to Nightjar</h1>
      <p class="muted">Open the link that <code>nightjar serve</code> printed when it started, or paste it here.</p>
    </div>
    {#if hasCredentials}<Notice tone="down">The engine refused this browser's token.</Notice>{/if}
    <TextField label="Sign-in link or token" type="password" required pattern="\s*[!-~]+\s*" bind:value={typed} />
    <Button type="submit" variant="primary" writes={false}>Sign in</Button>
  </form>
</main>

<style>
  main {
    display: grid;
    place-items: center;
    height: 100%;
  }
  form {
    width: min(400px, 92vw);
    padding: var(--space-6);
  }
  h1 {
    font-size: var(--text-title);
  }
</style>
