<script lang="ts">
  import AttemptButton from '#renderer/components/AttemptButton.svelte';
  import Notice from '#renderer/components/Notice.svelte';
  import { switchOnAlarms } from './switch-on-alarms.ts';

  let { subject }: { subject: string } = $props();
</script>

<Notice>
  {subject} from before health alarms, so what is wrong is shown here and raises none.
  {#snippet actions()}<AttemptButton small writes run={switchOnAlarms}>Switch on…</AttemptButton>{/snippet}
</Notice>
