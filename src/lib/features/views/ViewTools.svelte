<!-- @component Saves a list's filter as a view, and looks after the view that is open. -->
<script lang="ts">
	import Bookmark from '@lucide/svelte/icons/bookmark';
	import BookmarkCheck from '@lucide/svelte/icons/bookmark-check';
	import BookmarkPlus from '@lucide/svelte/icons/bookmark-plus';
	import Pencil from '@lucide/svelte/icons/pencil';
	import RotateCcw from '@lucide/svelte/icons/rotate-ccw';
	import Trash from '@lucide/svelte/icons/trash-2';
	import type { View } from '$lib/contract/view';
	import { quoted } from '$lib/contract/wording';
	import { offerActions } from '$lib/shared/actions/offered.svelte';
	import { api } from '$lib/shared/api/client';
	import { failureOf, showFailure } from '$lib/shared/failures/failures';
	import { urlState } from '$lib/shared/navigation/url-state';
	import { viewHref } from '$lib/shared/views/links';
	import { reloadViews } from '$lib/shared/views/queries';
	import type { Action } from '$lib/ui/action';
	import ActionButton from '$lib/ui/ActionButton.svelte';
	import Menu from '$lib/ui/Menu.svelte';
	import { goto } from '$app/navigation';
	import DeleteDialog from './DeleteDialog.svelte';
	import type { ListState, OpenView } from './open-view.svelte';
	import ViewDialog from './ViewDialog.svelte';

	let { view }: { view: OpenView } = $props();

	let task = $state.raw<{ kind: 'save' } | { kind: 'rename' | 'delete'; saved: View }>();
	const onclose = () => (task = undefined);
	const shown = (): ListState => ({
		filter: view.shown.filter,
		sort: view.shown.sort,
		layout: view.shown.layout
	});

	const save: Action = $derived({
		label: view.saved ? 'Save as a new view' : 'Save view',
		icon: BookmarkPlus,
		run: () => (task = { kind: 'save' })
	});
	const [button, menu] = $derived.by((): [Action | undefined, Action[]] => {
		const { saved, isChanged, isWorthSaving } = view;
		if (!saved) return [isWorthSaving ? save : undefined, []];
		const revert = { label: 'Back to the saved view', run: () => goto(viewHref(saved.id)) };
		return [
			isChanged
				? { label: 'Update view', icon: BookmarkCheck, run: () => update(saved, shown()) }
				: undefined,
			[
				...(isChanged ? [{ ...revert, icon: RotateCcw }] : []),
				save,
				{ label: 'Rename view', icon: Pencil, run: () => (task = { kind: 'rename', saved }) },
				{
					label: 'Delete view',
					icon: Trash,
					danger: true,
					run: () => (task = { kind: 'delete', saved })
				}
			]
		];
	});
	offerActions(() => (button ? [button, ...menu] : menu));

	async function create(name: string): Promise<void> {
		const { id } = await api('POST /api/views', { body: { name, list: view.list, ...shown() } });
		await urlState.set({ view: id }, { replace: true });
	}

	async function update(saved: View, state: ListState): Promise<void> {
		try {
			await api('PATCH /api/views/{id}', { path: { id: saved.id }, body: state });
			await reloadViews();
		} catch (error) {
			showFailure(failureOf(error), () => update(saved, state));
		}
	}
</script>

{#if button}<ActionButton action={button} compact />{/if}
<Menu label="View" actions={menu} look={{ icon: Bookmark, compact: true }} />

{#if task?.kind === 'save'}
	<ViewDialog
		title="Save this view"
		description="Saves this list, as you have filtered and arranged it, under Views in the navigation. Only you can see it."
		submitLabel="Save"
		name=""
		send={create}
		{onclose}
	/>
{:else if task?.kind === 'rename'}
	{@const { id, name } = task.saved}
	<ViewDialog
		title="Rename {quoted(name)}"
		submitLabel="Rename"
		{name}
		send={(name) => api('PATCH /api/views/{id}', { path: { id }, body: { name } })}
		{onclose}
	/>
{:else if task}
	<DeleteDialog
		view={task.saved}
		leave={() => urlState.set({ view: null }, { replace: true })}
		{onclose}
	/>
{/if}
