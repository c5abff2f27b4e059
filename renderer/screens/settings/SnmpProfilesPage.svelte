<script lang="ts">
  import KeyRound from '@lucide/svelte/icons/key-round';
  import Plus from '@lucide/svelte/icons/plus';
  import type { SnmpProfile } from '#shared/api/snmp-profiles.ts';
  import { countOf } from '#shared/text.ts';
  import Badge from '#renderer/components/Badge.svelte';
  import Button from '#renderer/components/Button.svelte';
  import Card from '#renderer/components/Card.svelte';
  import { confirm } from '#renderer/components/dialog/confirm.ts';
  import EditDeleteButtons from '#renderer/components/EditDeleteButtons.svelte';
  import EmptyState from '#renderer/components/EmptyState.svelte';
  import LoadedLines from '#renderer/components/LoadedLines.svelte';
  import { engine } from '#renderer/state/engine.svelte.ts';
  import { Query } from '#renderer/state/query.svelte.ts';
  import { editProfile } from './actions.ts';

  const profiles = new Query('snmpProfiles.list', undefined, { refreshOn: ['snmpProfiles.changed'] });

  const askToDelete = ({ id, name, nodeCount }: SnmpProfile) =>
    confirm({
      title: `Delete ${name}?`,
      message: 'Its credentials are deleted, and scans no longer try them.',
      obstacle:
        nodeCount > 0 ? `It is in use by ${countOf(nodeCount, 'node')}. Give them another profile first.` : undefined,
      action: 'Delete',
      run: () => engine.call('snmpProfiles.delete', { id }),
    });

  function describe({ version, user, authProtocol, privacyProtocol, port, addresses }: SnmpProfile): string {
    const security =
      version === '3' ? [user, authProtocol ?? 'no authentication', privacyProtocol ?? 'no privacy'] : [];
    const scope = addresses.length > 0 ? [`for ${addresses.join(', ')}`] : [];
    return [...security, `port ${port}`, ...scope].join(' · ');
  }
</script>

<Card title="SNMP profiles" hint="A scan tries each. Secrets are encrypted, and never shown again." flush>
  {#snippet actions()}<Button small icon={Plus} onclick={() => editProfile()}>Add a profile</Button>{/snippet}
  <LoadedLines query={profiles}>
    {#snippet empty()}
      <EmptyState
        icon={KeyRound}
        title="No profiles yet"
        text="Add a community or a v3 user to read devices' names and system facts."
      />
    {/snippet}
    {#snippet line(profile)}
      <li>
        <div class="grow">
          <div class="row">
            <span class="truncate medium">{profile.name}</span><Badge>v{profile.version}</Badge>
          </div>
          <p class="truncate muted small" title={describe(profile)}>{describe(profile)}</p>
          {#if profile.problem}<p class="toned small" data-tone="down">{profile.problem}</p>{/if}
        </div>
        <span class="muted figures">{countOf(profile.nodeCount, 'node')}</span>
        <EditDeleteButtons
          name={profile.name}
          onedit={() => editProfile(profile)}
          ondelete={() => askToDelete(profile)}
        />
      </li>
    {/snippet}
  </LoadedLines>
</Card>
