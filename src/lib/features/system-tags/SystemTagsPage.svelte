<script lang="ts">
	import Plus from '@lucide/svelte/icons/plus';
	import Settings from '@lucide/svelte/icons/settings-2';
	import type { Tag } from '$lib/contract/tag';
	import { offerActions } from '$lib/shared/actions/offered.svelte';
	import { urlState } from '$lib/shared/navigation/url-state';
	import UrlPagination from '$lib/shared/navigation/UrlPagination.svelte';
	import { orPropose } from '$lib/shared/proposals/offer';
	import { tagsQuery } from '$lib/shared/tags/queries';
	import type { Action } from '$lib/ui/action';
	import ActionButton from '$lib/ui/ActionButton.svelte';
	import { formatNumber } from '$lib/ui/format';
	import NotLoaded from '$lib/ui/NotLoaded.svelte';
	import PageHeader from '$lib/ui/PageHeader.svelte';
	import { TagActions } from '../tag-editing/actions.svelte';
	import TagDialogs from '../tag-editing/TagDialogs.svelte';
	import DefineDialog from './DefineDialog.svelte';
	import EditDialog from './EditDialog.svelte';
	import SystemTagRow from './SystemTagRow.svelte';

	const PAGE_SIZE = 100;

	const tags = tagsQuery(() => ({
		system: true,
		sort: 'text,asc',
		page: urlState.pageNumber,
		size: PAGE_SIZE
	}));
	const tagActions = new TagActions();
	let isDefining = $state(false);
	let edited = $state.raw<Tag>();

	const define: Action = {
		label: 'New system tag',
		icon: Plus,
		keys: 'n',
		role: 'administrator',
		run: () => (isDefining = true)
	};
	offerActions(() => [define]);

	function changesTo(tag: Tag): Action[] {
		const edit = orPropose(
			{ label: 'Edit', icon: Settings, run: () => (edited = tag) },
			'Propose an edit'
		);
		// No row is ever selected here, so the actions' keys would do nothing.
		return [edit, ...tagActions.structural([tag])].map((action) => ({
			...action,
			keys: undefined
		}));
	}
</script>

<PageHeader title="System tags" tally={tags.data && formatNumber(tags.data.page.total_records)}>
	<ActionButton action={define} variant="primary" />
</PageHeader>

<p class="gutter border-b py-3 text-muted">
	A system tag is an option that is switched on or off on each item. Click a count to list the items
	that have it, archived ones included.
</p>

{#if tags.data}
	<table aria-label="System tags" aria-busy={tags.isPlaceholderData} class="w-full table-fixed">
		<thead class="border-b text-xs text-muted">
			<tr class="h-9 text-left *:font-medium">
				<th class="pl-4 md:pl-6">Name</th>
				<th class="w-56 max-lg:hidden">Who may switch it</th>
				<th class="w-28 pr-2 text-right">Items</th>
				<th class="w-12 md:w-16"><span class="sr-only">Actions</span></th>
			</tr>
		</thead>
		<tbody>
			{#each tags.data.data as tag (tag.id)}
				<SystemTagRow {tag} changes={changesTo(tag)} />
			{/each}
		</tbody>
	</table>
	{#if tags.data.page.total_records > PAGE_SIZE || urlState.pageNumber > 1}
		<UrlPagination label="Pages of system tags" page={tags.data.page} />
	{/if}
{:else}
	<NotLoaded what="The system tags" query={tags} rows={4} />
{/if}

{#if isDefining}
	<DefineDialog
		onclose={() => (isDefining = false)}
		onswitch={(task) => {
			isDefining = false;
			tagActions.task = task;
		}}
	/>
{/if}
<!-- The dialog keeps its tag, which an answer that arrives after it has closed still reads. -->
{#each edited ? [edited] : [] as tag (tag)}
	<EditDialog {tag} isProposable onclose={() => (edited = undefined)} />
{/each}
<TagDialogs actions={tagActions} />
