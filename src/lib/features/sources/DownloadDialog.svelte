<script lang="ts">
	import { createQuery } from '@tanstack/svelte-query';
	import type { Source } from '$lib/contract/source';
	import { quoted } from '$lib/contract/wording';
	import { saveDownload } from '$lib/shared/export/download';
	import FailureNotice from '$lib/shared/failures/FailureNotice.svelte';
	import { failureOf } from '$lib/shared/failures/failures';
	import { previewOperation } from '$lib/shared/operations/run';
	import { queryClient } from '$lib/shared/query-client';
	import Dialog from '$lib/ui/Dialog.svelte';
	import Notice from '$lib/ui/Notice.svelte';
	import OptionCard from '$lib/ui/OptionCard.svelte';
	import FileAge from './FileAge.svelte';
	import PushPreview from './reports/PushPreview.svelte';

	let { source, onclose }: { source: Source; onclose: () => void } = $props();

	const name = $props.id();
	let isWhole = $state(true);

	const preview = createQuery(() => ({
		queryKey: ['preview', 'download', source.id],
		queryFn: ({ signal }) =>
			previewOperation({ kind: 'push_source', source_id: source.id }, signal),
		staleTime: Infinity,
		gcTime: 0,
		meta: { claim: () => true }
	}));

	async function download(): Promise<void> {
		const { id, name, file } = source;
		const original = file?.filename || `${name}.${file?.layout.format}`;
		const saved = saveDownload({
			route: 'GET /api/sources/{id}/file',
			path: { id },
			params: { only: isWhole ? undefined : 'changed' },
			filename: isWhole ? original : original.replace(/(\.[^.]*)?$/, '-changed$1'),
			message: 'Writing the current tags into the file…'
		});
		onclose();
		await saved;
		// A download with changes is recorded as a push.
		await queryClient.invalidateQueries();
	}
</script>

<Dialog
	title="Download {quoted(source.name)}"
	description="After downloading, import the file into the shop or site that it came from."
	size="lg"
	isChanged={false}
	submitLabel="Download"
	{onclose}
	onsubmit={download}
>
	<div role="radiogroup" aria-label="What to download" class="flex flex-col gap-2">
		<OptionCard
			type="radio"
			{name}
			label="The whole file"
			description="The same file, with only its tags changed."
			checked={isWhole}
			onchange={() => (isWhole = true)}
		>
			{#if source.file}<FileAge file={source.file} />{/if}
		</OptionCard>
		<OptionCard
			type="radio"
			{name}
			label="Only the changed items"
			description="Just what identifies them, and their tags. A CSV file with no header keeps all its columns."
			checked={!isWhole}
			onchange={() => (isWhole = false)}
		/>
	</div>
	{#if preview.error}
		<FailureNotice failure={failureOf(preview.error)} />
	{:else}
		<section aria-label="Preview" aria-live="polite" aria-busy={preview.isFetching}>
			<Notice>
				{#if preview.data}
					<PushPreview effect={preview.data} />
				{:else}
					<p class="flex h-11 items-center text-muted">Checking the file…</p>
				{/if}
			</Notice>
		</section>
	{/if}
</Dialog>
