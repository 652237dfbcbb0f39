<script lang="ts">
	import { goto } from '$app/navigation';
	import type { Source } from '$lib/contract/source';
	import { quoted } from '$lib/contract/wording';
	import { api } from '$lib/shared/api/client';
	import { keyOf } from '$lib/shared/api/query';
	import FailureNotice from '$lib/shared/failures/FailureNotice.svelte';
	import { SOURCES_HREF } from '$lib/shared/navigation/links';
	import { queryClient } from '$lib/shared/query-client';
	import { isFile } from '$lib/shared/sources/kinds';
	import { isBehind, totalWaiting } from '$lib/shared/sources/waiting';
	import Dialog from '$lib/ui/Dialog.svelte';
	import Notice from '$lib/ui/Notice.svelte';
	import { Submission } from './submission.svelte';

	let { source, onclose }: { source: Source; onclose: () => void } = $props();

	const submission = new Submission();

	async function remove(): Promise<void> {
		await api('DELETE /api/sources/{id}', { path: { id: source.id } });
		await queryClient.invalidateQueries({ queryKey: keyOf('GET /api/sources') });
		onclose();
		await goto(SOURCES_HREF);
		void queryClient.invalidateQueries();
	}
</script>

<Dialog
	title="Remove {quoted(source.name)}?"
	description="Its items and their tags stay in Tagwright. This cannot be undone."
	submitLabel="Remove"
	danger
	focusesCancel
	{onclose}
	onsubmit={() => submission.send(remove)}
>
	<p>
		{isFile(source)
			? 'Tagwright deletes its copy of the file, so it can no longer be downloaded.'
			: 'Tagwright forgets the address and the password. Nothing changes in the source itself.'}
	</p>
	{#if isBehind(source)}
		<Notice tone="warning">
			The changes waiting for {totalWaiting([source]).words} will not reach the source.
		</Notice>
	{/if}
	{#if submission.failure}<FailureNotice failure={submission.failure} />{/if}
</Dialog>
