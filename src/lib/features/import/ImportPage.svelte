<script lang="ts">
	import { sourceHref } from '$lib/shared/navigation/links';
	import { urlState } from '$lib/shared/navigation/url-state';
	import { sourcesQuery } from '$lib/shared/sources/queries';
	import Button from '$lib/ui/Button.svelte';
	import PageHeader from '$lib/ui/PageHeader.svelte';
	import DropZone from './DropZone.svelte';
	import ImportIntroduction from './ImportIntroduction.svelte';
	import ImportReview from './ImportReview.svelte';

	const sources = sourcesQuery();
	const updated = $derived(
		sources.data?.find(({ id, file }) => file && id === urlState.get('source'))
	);
	let file = $state.raw<File>();
	let isDragging = $state(false);

	function hover(event: DragEvent): void {
		if (!event.dataTransfer?.types.includes('Files')) return;
		event.preventDefault();
		isDragging = true;
	}

	function drop(event: DragEvent): void {
		isDragging = false;
		const dropped = event.dataTransfer?.files[0];
		if (!dropped) return;
		event.preventDefault();
		file = dropped;
	}
</script>

<!-- The whole window, so that a near miss does not make the browser open the file. -->
<svelte:window ondragover={hover} ondragleave={() => (isDragging = false)} ondrop={drop} />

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
