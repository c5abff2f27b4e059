<script lang="ts">
  import { untrack } from 'svelte';
  import { peerSettings, type PeerSettings } from '#shared/api/peers.ts';
  import { MISSED_BEATS } from '#shared/peers/sharing.ts';
  import Checkbox from '#renderer/components/form/Checkbox.svelte';
  import DurationField from '#renderer/components/form/DurationField.svelte';
  import { durationLimits } from '#renderer/components/form/field.ts';
  import FormCard from '#renderer/components/form/FormCard.svelte';
  import { engine } from '#renderer/state/engine.svelte.ts';

  let { saved }: { saved: PeerSettings } = $props();
  const form = $state(untrack(() => ({ ...saved })));
  const changed = $derived(form.heartbeatMs !== saved.heartbeatMs || form.admitsNewPeers !== saved.admitsNewPeers);
</script>

<FormCard title="Admission and takeover" {changed} onsubmit={() => engine.call('peers.configure', form)}>
  <Checkbox
    label="Admit new peers without asking"
    hint="An admitted peer is given the credentials that it needs to poll and scan. Leave this on only if NATS keeps strangers out."
    bind:checked={form.admitsNewPeers}
  />
  <div class="short">
    <DurationField
      label="Heartbeat"
      hint="When a peer misses {MISSED_BEATS} in a row, the others of its location take over."
      {...durationLimits(peerSettings.shape.heartbeatMs)}
      bind:value={form.heartbeatMs}
    />
  </div>
</FormCard>
