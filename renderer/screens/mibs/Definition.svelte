<!-- @component What the MIB says of the selection. Its height is fixed, so that rows do not move as they are clicked. -->
<script lang="ts">
  import Copy from '@lucide/svelte/icons/copy';
  import Maximize from '@lucide/svelte/icons/chevrons-up-down';
  import { describeSyntax } from '#shared/mib/syntax.ts';
  import Badge from '#renderer/components/Badge.svelte';
  import Button from '#renderer/components/Button.svelte';
  import { copyText } from '#renderer/lib/files.ts';
  import { hrefOf } from '#renderer/lib/route.ts';
  import { attempt } from '#renderer/state/toasts.svelte.ts';
  import { browser, type Selection } from './browser.svelte.ts';
  import { rawValue, readableIndex, readableValue } from './results/rows.ts';

  let tall = $state(false);
  const { oid = '', name = '', object, row } = $derived(browser.selection ?? ({} as Partial<Selection>));
  const facts = $derived(
    Object.entries({
      Value: row && readableValue(row),
      Raw: row && `${row.type} ${rawValue(row)}`,
      Row: row && readableIndex(row),
      Syntax: object?.syntax && describeSyntax(object.syntax),
      Units: object?.units,
      Hint: object?.syntax?.displayHint,
      Default: object?.defaultValue,
      Augments: object?.augments,
    }).filter(([, value]) => value),
  );
  const links = $derived(Object.entries({ Index: row ? undefined : object?.index, Objects: object?.objects }));
  /** Modules wrap their prose by hand; only blank lines part paragraphs. */
  const paragraphs = $derived(object?.description?.split(/\n\s*\n/) ?? []);
</script>

<!-- svelte-ignore a11y_no_noninteractive_tabindex (it scrolls) -->
<section class="panel" class:tall aria-label="Definition" tabindex="0">
  <div class="row">
    <div class="row grow heading">
      <strong class="truncate">{name}</strong>
      <span class="mono muted grow truncate" title={oid}>{oid}</span>
    </div>
    {#each [object?.module, object?.access, object?.status === 'current' ? '' : object?.status].filter(Boolean) as tag (tag)}
      <Badge>{tag}</Badge>
    {/each}
    <Button
      small
      variant="quiet"
      icon={Copy}
      label="Copy the OID"
      onclick={() => attempt(() => copyText(oid), 'Copied the OID.')}
    />
    <Button
      small
      variant="quiet"
      icon={Maximize}
      label="Enlarge the definition"
      aria-pressed={tall}
      onclick={() => (tall = !tall)}
    />
  </div>
  <dl>
    {#each facts as [fact, value] (fact)}
      <div>
        <dt class="muted">{fact}</dt>
        <dd>{value}</dd>
      </div>
    {/each}
    {#each links.filter(([, parts]) => parts?.length) as [fact, parts = []] (fact)}
      <div>
        <dt class="muted">{fact}</dt>
        <dd>
          {#each parts as part, index (index)}{index > 0 ? ', ' : ''}<a
              href={hrefOf('/mibs', { oid: part.oid ?? part.name })}
            >
              {part.name}
            </a>{/each}
        </dd>
      </div>
    {/each}
  </dl>
  {#if object && !object.syntax && object.oid !== oid}
    <p class="muted">No module here describes this OID. Drop the vendor's MIBs on the window, and it gets its name.</p>
  {:else if object?.kind === 'node' && paragraphs.length === 0}
    <p class="muted">A branch of the tree. Walk it to read every value below it.</p>
  {:else}
    {#each paragraphs as paragraph, index (index)}<p class="muted">{paragraph}</p>{/each}
    {#if object?.reference}<p class="muted">See {object.reference}</p>{/if}
  {/if}
</section>

<style>
  section {
    display: flex;
    flex: 0 1 clamp(84px, 14vh, 170px);
    flex-direction: column;
    gap: var(--space-1);
    min-height: 40px;
    padding: var(--space-1) var(--space-1) var(--space-2) var(--space-3);
    overflow: auto;
    overflow-wrap: anywhere;
  }
  .heading {
    align-items: baseline;
    min-width: 0;
  }
  .tall {
    flex-basis: 45vh;
  }
  dl,
  dl > div {
    display: flex;
    gap: 2px var(--space-2);
    margin: 0;
  }
  dl {
    flex-wrap: wrap;
    column-gap: var(--space-4);
  }
  dt {
    flex: none;
  }
  a {
    color: var(--accent);
    text-decoration: underline;
  }
  dd {
    margin: 0;
  }
</style>
