<script lang="ts">
	import { sourceHref } from '$lib/shared/navigation/links';
	import { urlState } from '$lib/shared/navigation/url-state';
	import { sourcesQuery } from '$lib/shared/sources/queries';
	import Button from '$lib/ui/Button.svelte';
	import PageHeader from '$lib/ui/PageHeader.svelte';
	import WindowDrop from '$lib/ui/WindowDrop.svelte';
	import DropZone from './DropZone.svelte';
	import ImportIntroduction from './ImportIntroduction.svelte';
	import ImportReview from './ImportReview.svelte';

	const sources = sourcesQuery();
	const updated = $derived(
		sources.data?.find(({ id, file }) => file && id === urlState.get('source'))
	);
	let file = $state.raw<File>();
	let isDragging = $state(false);
</script>

<WindowDrop bind:isDragging onfile={(dropped) => (file = dropped)} />

<PageHeader
	title={updated ? 'Update from a newer file' : 'Import'}
	parent={updated && { label: updated.name, href: sourceHref(updated.id) }}
>
	{#if file}<Button onclick={() => (file = undefined)}>Choose another file</Button>{/if}
</PageHeader>

{#if file}
	{#key file}<ImportReview {file} />{/key}
{:else}
	<div class="gutter mx-auto flex w-full max-w-3xl flex-col gap-8 py-6 md:py-12">
		<DropZone {isDragging} onfile={(chosen) => (file = chosen)} />
		{#if updated}<p class="text-center text-muted">
				New items and tags are added, and your changes are kept. You will see a preview first.
			</p>{:else}<ImportIntroduction />{/if}
	</div>
{/if}
