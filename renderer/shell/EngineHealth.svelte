<script lang="ts">
  import { formatDuration, SECOND } from '#shared/duration.ts';
  import { countOf } from '#shared/text.ts';
  import Mark from '#renderer/components/Mark.svelte';
  import TopBarItem from '#renderer/components/TopBarItem.svelte';
  import type { Tone } from '#renderer/components/types.ts';
  import { link } from '#renderer/state/engine.svelte.ts';
  import { health } from '#renderer/state/health.ts';

  const WORRYING_LATENESS_MS = 5 * SECOND;

  const [tone, text] = $derived.by((): [Tone, string] => {
    const status = health.value;
    if (link.isPreparing) return ['unknown', 'Engine starting…'];
    if (link.state === 'lost') return ['down', 'Engine unreachable'];
    if (health.error) return ['warning', 'Engine reports an error'];
    if (!status) return ['unknown', 'Connecting…'];
    if (status.pollingPaused) return ['paused', 'Polling paused'];
    if (status.problems.length > 0) return ['warning', countOf(status.problems.length, 'engine problem')];
    if (status.latenessP99Ms > WORRYING_LATENESS_MS) {
      return ['warning', `Polls are ${formatDuration(status.latenessP99Ms, 1)} late`];
    }
    return ['up', 'Engine healthy'];
  });
</script>

<TopBarItem href="#/settings/engine" title={health.error ?? health.value?.problems.join('\n')}>
  <Mark {tone} />{text}{health.value?.readOnly ? ' · read-only' : ''}
</TopBarItem>
