<script lang="ts">
  import { LOCAL } from '#shared/peers/location.ts';
  import { splitTargets } from '#shared/targets.ts';
  import FormDialog from '#renderer/components/dialog/FormDialog.svelte';
  import TextField from '#renderer/components/form/TextField.svelte';
  import { engine } from '#renderer/state/engine.svelte.ts';
  import { Query } from '#renderer/state/query.svelte.ts';
  import { attempt } from '#renderer/state/toasts.svelte.ts';
  import RangeFields from './RangeFields.svelte';
  import { startScan } from './start-scan.ts';

  let location = $state(LOCAL);
  const subnets = new Query('discovery.localSubnets', () => ({ location }));
  let typedTargets = $state<string>();
  let exclusions = $state('');
  let everyMs = $state<number | null>(null);
  let communities = $state('');
  const targets = $derived(typedTargets ?? [...new Set(subnets.value?.map(({ cidr }) => cidr))].join('\n'));

  async function scan(): Promise<void> {
    const where = { targets: splitTargets(targets), exclusions: splitTargets(exclusions), location, muteClients: true };
    await startScan({ ...where, communities: communities.split(/\s+/).filter(Boolean) });
    // The scan is running by now, so a failure here must not invite starting it again.
    if (everyMs !== null) await attempt(() => engine.call('discovery.saveSchedule', { ...where, everyMs }));
  }
</script>

<FormDialog
  title="Scan a network"
  description="Finds the devices that answer ping, SNMP, mail or web, and monitors them."
  width={540}
  submitLabel="Start scan"
  onsubmit={scan}
>
  <RangeFields
    bind:location
    bind:targets={() => targets, (text) => (typedTargets = text)}
    bind:exclusions
    bind:everyMs
  />
  <TextField
    label="SNMP communities"
    mono
    placeholder="None"
    hint="Separated by spaces. They are tried before the profiles in Settings, and one that works is kept as a profile."
    bind:value={communities}
  />
</FormDialog>
