<script lang="ts">
  import { SECOND } from '#shared/duration.ts';
  import AttemptButton from '#renderer/components/AttemptButton.svelte';
  import FormCard from '#renderer/components/form/FormCard.svelte';
  import SecretField from '#renderer/components/form/SecretField.svelte';
  import Loaded from '#renderer/components/Loaded.svelte';
  import Mark from '#renderer/components/Mark.svelte';
  import { formatAgo } from '#renderer/lib/format.ts';
  import { clock } from '#renderer/state/clock.svelte.ts';
  import { engine } from '#renderer/state/engine.svelte.ts';
  import { Query } from '#renderer/state/query.svelte.ts';

  const status = new Query('heartbeat.status', undefined, { refreshOn: ['heartbeat.changed'], everyMs: 10 * SECOND });
  let url = $state('');

  async function save(): Promise<void> {
    await engine.call('heartbeat.save', { url: url.trim() });
    url = '';
  }
</script>

<FormCard
  title="Heartbeat"
  hint="A dead monitor pages nobody, so let something else watch it."
  changed={url.trim() !== ''}
  onsubmit={save}
>
  <Loaded query={status}>
    {#snippet children({ host, calledAt, problem, withheld })}
      <SecretField
        label="URL to call every minute"
        hint="From healthchecks.io, an Uptime Kuma push monitor or the like. The calls stop while Nightjar is off, paused or in trouble."
        stored={host !== null}
        bind:value={url}
      />
      {#if host}
        <div class="row">
          <Mark tone={withheld ? 'warning' : problem ? 'down' : calledAt ? 'up' : 'unknown'} />
          <p class="grow" role="status">
            {#if withheld}
              {host} is not being called. {withheld}
            {:else if problem}
              The calls to {host} fail. {problem}
            {:else if calledAt}
              {host} was called {formatAgo(calledAt, clock.now)}.
            {:else}
              {host} will be called within a minute.
            {/if}
          </p>
          <AttemptButton small writes run={() => engine.call('heartbeat.save', { url: null })}>
            Switch off
          </AttemptButton>
        </div>
      {/if}
    {/snippet}
  </Loaded>
</FormCard>
