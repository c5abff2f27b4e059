<!-- @component What a scan found, by role. -->
<script lang="ts">
  import type { Scan } from '#shared/api/discovery.ts';
  import { countOf } from '#shared/text.ts';
  import Button from '#renderer/components/Button.svelte';
  import RoleIcon from '#renderer/components/RoleIcon.svelte';
  import { formatCount } from '#renderer/lib/format.ts';
  import { hrefOf } from '#renderer/lib/route.ts';
  import { roleNouns } from '../identity/words.ts';
  import { UNKNOWN } from '../nodes/list-view.svelte.ts';

  let { roles }: { roles: Scan['roles'] } = $props();
</script>

<ul class="row wrap" aria-label="What was found">
  {#each roles as { role, count } (role)}
    <li>
      <Button small href={hrefOf('/nodes', { role: role ?? UNKNOWN })}>
        <RoleIcon {role} />{role ? countOf(count, ...roleNouns[role]) : `${formatCount(count)} of unknown role`}
      </Button>
    </li>
  {/each}
</ul>
