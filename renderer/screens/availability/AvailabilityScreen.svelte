<script lang="ts">
  import Gauge from '@lucide/svelte/icons/gauge';
  import Plus from '@lucide/svelte/icons/plus';
  import Button from '#renderer/components/Button.svelte';
  import Card from '#renderer/components/Card.svelte';
  import EditDeleteButtons from '#renderer/components/EditDeleteButtons.svelte';
  import EmptyState from '#renderer/components/EmptyState.svelte';
  import Loaded from '#renderer/components/Loaded.svelte';
  import Page from '#renderer/components/Page.svelte';
  import { router } from '#renderer/state/router.svelte.ts';
  import { askToDelete, editCategory, shownCategory } from './actions.ts';
  import CategoryLines from './CategoryLines.svelte';
  import { describeWindow } from './periods.ts';
  import { categoriesQuery } from './queries.ts';
  import Report from './Report.svelte';

  const query = categoriesQuery();
  const current = $derived(shownCategory(query.value?.categories ?? []));
</script>

<Page
  title="Availability"
  subtitle="Unknown time and maintenance are left out. Coverage says how much of the period remains."
  fill
>
  {#snippet actions()}<Button icon={Plus} onclick={() => editCategory()}>Add a category</Button>{/snippet}
  <Loaded {query}>
    {#snippet children({ categories, windowMs })}
      {#if current}
        <div class="split">
          <nav aria-label="Categories">
            <Card title="Categories" hint={describeWindow(windowMs)} flush>
              <CategoryLines {categories} currentId={current.id} query={router.query} />
            </Card>
          </nav>
          <section class="stack" aria-label={current.name}>
            <div class="row">
              <h2 class="truncate">{current.name}</h2>
              <p class="grow truncate muted" title={current.description}>{current.description}</p>
              <EditDeleteButtons
                name={current.name}
                onedit={() => editCategory(current)}
                ondelete={() => askToDelete(current)}
              />
            </div>
            <Report title={current.name} scope={{ categoryId: current.id }} thresholds={current} />
          </section>
        </div>
      {:else}
        <EmptyState
          icon={Gauge}
          title="No categories"
          text="A category is a set of services whose uptime you want to know."
        >
          <Button variant="primary" icon={Plus} onclick={() => editCategory()}>Add a category</Button>
        </EmptyState>
      {/if}
    {/snippet}
  </Loaded>
</Page>

<style>
  .split {
    display: grid;
    flex: 1;
    grid-template: minmax(0, 1fr) / clamp(240px, 24%, 340px) minmax(0, 1fr);
    gap: var(--space-4);
    min-height: 0;
  }
  nav {
    overflow: auto;
  }
  section {
    gap: var(--space-3);
  }
  h2 {
    font-size: var(--text-large);
  }
</style>
