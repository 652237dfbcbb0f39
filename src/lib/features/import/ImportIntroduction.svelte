<script lang="ts">
	import { goto } from '$app/navigation';
	import { may } from '$lib/shared/account/account';
	import { saveFile } from '$lib/shared/export/download';
	import { SOURCES_HREF } from '$lib/shared/navigation/links';
	import Button from '$lib/ui/Button.svelte';
	import SampleButton from './SampleButton.svelte';

	async function saveNewerSample(): Promise<void> {
		const { sampleFile } = await import('./sample/library');
		const file = sampleFile({ withLocks: may('administrator'), isNewer: true });
		saveFile(file, file.name);
	}
</script>

<dl class="grid gap-6 sm:grid-cols-3 [&_dd]:mt-1 [&_dd]:text-muted [&_dt]:font-medium">
	<div>
		<dt>Items with their tags</dt>
		<dd>An export from a shop or a spreadsheet. You can get it back with clean tags.</dd>
	</div>
	<div>
		<dt>Or a vocabulary</dt>
		<dd>Tag names, with descriptions and aliases if you have them.</dd>
	</div>
	<div>
		<dt>A preview comes first</dt>
		<dd>Check the columns and tags before you import. You can undo it all in one step.</dd>
	</div>
</dl>
<div class="flex flex-wrap items-center justify-between gap-3 border-t pt-6">
	<p class="text-muted">
		No file at hand? {#if may('administrator')}<a class="link" href={SOURCES_HREF}>
				Connect a database or a site
			</a>, or try{:else}Try{/if} made-up items with messy tags.
	</p>
	<div class="flex flex-wrap gap-2">
		<SampleButton ondone={() => goto('/aoh/tags')} />
		<Button onclick={saveNewerSample}>Download next week’s sample</Button>
	</div>
</div>
