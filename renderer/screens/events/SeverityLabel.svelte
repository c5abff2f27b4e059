<!-- @component A severity as a shape and a word. -->
<script lang="ts">
  import { severityName, type Severity } from '#shared/events/severity.ts';
  import Mark from '#renderer/components/Mark.svelte';
  import { severityTones } from './severity.ts';

  let { severity }: { severity: Severity } = $props();
  const tone = $derived(severityTones[severity]);
</script>

<span class="row tight" data-tone={tone} class:toned={tone === 'down'} class:medium={severity === 'critical'}>
  <Mark {tone} /><span class="truncate">{severityName(severity)}</span>
</span>
