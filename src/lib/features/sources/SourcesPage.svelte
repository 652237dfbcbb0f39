<script lang="ts">
	import Plus from '@lucide/svelte/icons/plus';
	import { goto } from '$app/navigation';
	import { offerActions } from '$lib/shared/actions/offered.svelte';
	import { sourcesQuery } from '$lib/shared/sources/queries';
	import Menu from '$lib/ui/Menu.svelte';
	import NotLoaded from '$lib/ui/NotLoaded.svelte';
	import PageHeader from '$lib/ui/PageHeader.svelte';
	import { SourceActions } from './actions.svelte';
	import SourceDialogs from './SourceDialogs.svelte';
	import SourceRow from './SourceRow.svelte';
	import WaysIn, { WAYS_IN } from './WaysIn.svelte';

	const sources = sourcesQuery();
	const actions = new SourceActions();
	const adding = WAYS_IN.map((way) => ({ ...way, run: () => goto(way.href) }));
	offerActions(() => adding);
</script>

<PageHeader title="Sources" tally={!!sources.data?.length && `${sources.data.length}`}>
	{#if sources.data?.length}
		<Menu label="Add a source" actions={adding} look={{ icon: Plus }} />
	{/if}
</PageHeader>

{#if !sources.data}
	<NotLoaded what="The sources" query={sources} rows={3} />
{:else if sources.data.length === 0}
	<div class="gutter m-auto flex w-full max-w-3xl flex-col gap-8 py-8 md:pb-24">
		<div class="mx-auto max-w-lg text-center text-balance">
			<h2 class="text-xl font-semibold tracking-tight">Clean your tags where they live</h2>
			<p class="mt-2 text-muted">
				Tagwright pulls in your items, you tidy their tags, and it pushes the result back. The
				source does not change until you push.
			</p>
		</div>
		<WaysIn />
	</div>
{:else}
	<p class="gutter border-b py-3 text-muted">
		A pull brings in what has changed at a source. A push sends your cleaned tags back to it.
	</p>
	<ul aria-label="Sources">
		{#each sources.data as source (source.id)}<SourceRow {source} {actions} />{/each}
	</ul>
{/if}

<SourceDialogs {actions} />
