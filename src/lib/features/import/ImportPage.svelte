<script lang="ts">
	import { goto } from '$app/navigation';
	import Button from '$lib/ui/Button.svelte';
	import PageHeader from '$lib/ui/PageHeader.svelte';
	import DropZone from './DropZone.svelte';
	import ImportReview from './ImportReview.svelte';
	import SampleButton from './SampleButton.svelte';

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

<PageHeader title="Import">
	{#if file}<Button onclick={() => (file = undefined)}>Choose another file</Button>{/if}
</PageHeader>

{#if file}
	{#key file}<ImportReview {file} />{/key}
{:else}
	<div class="gutter mx-auto flex w-full max-w-3xl flex-col gap-8 py-6 md:py-12">
		<DropZone {isDragging} onfile={(chosen) => (file = chosen)} />
		<dl class="grid gap-6 sm:grid-cols-3 [&_dd]:mt-1 [&_dd]:text-muted [&_dt]:font-medium">
			<div>
				<dt>Items with their tags</dt>
				<dd>An export from a shop, a reference manager or a spreadsheet, just as it comes.</dd>
			</div>
			<div>
				<dt>Or a vocabulary</dt>
				<dd>Tag names, with descriptions and aliases if you have them.</dd>
			</div>
			<div>
				<dt>A preview comes first</dt>
				<dd>Correct any guess. Tags are only ever added, and one undo takes it all back.</dd>
			</div>
		</dl>
		<div class="flex flex-wrap items-center justify-between gap-3 border-t pt-6">
			<p class="text-muted">No file at hand? Try made-up courses and articles with messy tags.</p>
			<SampleButton ondone={() => goto('/aoh/tags')} />
		</div>
	</div>
{/if}
