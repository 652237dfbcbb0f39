<!-- @component Chooses a file source's description and picture, and reads its last file again for them. -->
<script lang="ts">
	import { createQuery, keepPreviousData } from '@tanstack/svelte-query';
	import { NO_COLUMN, type ContentRole } from '$lib/contract/import';
	import type { ImportPreview, Operation } from '$lib/contract/operation';
	import type { Source } from '$lib/contract/source';
	import { counted } from '$lib/contract/wording';
	import { api } from '$lib/shared/api/client';
	import FailureNotice from '$lib/shared/failures/FailureNotice.svelte';
	import { failureOf } from '$lib/shared/failures/failures';
	import { startOperation } from '$lib/shared/operations/run';
	import Dialog from '$lib/ui/Dialog.svelte';
	import ColumnField from './adding/ColumnField.svelte';
	import SampleItems from './adding/SampleItems.svelte';

	const SHOWN = 5;
	const ROLES = [
		['description', 'Description'],
		['image', 'Picture']
	] as const;

	let { source, onclose }: { source: Source; onclose: () => void } = $props();

	let chosen = $state.raw<Partial<Record<ContentRole, string>>>({});
	const params = $derived({ source: source.name, reread: true, ...chosen });
	const trial = createQuery(() => ({
		queryKey: ['file content trial', params],
		queryFn: ({ signal }) =>
			api('POST /api/imports', {
				body: new Blob(),
				params: { ...params, dry_run: true },
				signal
			}) as Promise<ImportPreview>,
		placeholderData: keepPreviousData,
		staleTime: Infinity,
		gcTime: 0,
		meta: { claim: () => true }
	}));
	const preview = $derived(trial.data);
	const layout = $derived(preview?.layout ?? source.file?.layout);

	function columnOf(role: ContentRole): string {
		return chosen[role] === NO_COLUMN ? '' : (chosen[role] ?? layout?.[role] ?? '');
	}

	function save(): Promise<unknown> {
		const request = { body: new Blob(), params };
		return startOperation(
			(idempotencyKey) =>
				api('POST /api/imports', { ...request, idempotencyKey }) as Promise<Operation>,
			{ onaccepted: onclose }
		);
	}
</script>

<Dialog
	title="Descriptions and pictures"
	description="They are read from the last file, and from each newer one. Your unsent changes stay waiting, and downloads do not change."
	size="lg"
	submitLabel="Save"
	disabled={!preview || trial.isFetching}
	{onclose}
	onsubmit={save}
>
	<div class="grid grid-cols-2 gap-3">
		{#each ROLES as [role, label] (role)}
			<ColumnField
				{label}
				columns={layout?.columns ?? []}
				optional
				bind:value={
					() => columnOf(role), (name) => (chosen = { ...chosen, [role]: name || NO_COLUMN })
				}
			/>
		{/each}
	</div>
	<section
		aria-label="Sample"
		aria-busy={trial.isFetching}
		class={['flex flex-col gap-2', trial.isFetching && 'animate-pulse']}
	>
		{#if trial.error}
			<FailureNotice failure={failureOf(trial.error)} />
		{:else if preview}
			<h3 aria-live="polite" class="font-semibold">
				Sample
				<span class="font-normal text-muted">
					· {counted(preview.items_changed, 'item')} would change
				</span>
			</h3>
			<SampleItems
				sample={preview.sample
					.slice(0, SHOWN)
					.flatMap((row) => ('ref' in row ? { title: '', ...row } : []))}
			/>
		{:else}
			<p class="text-muted">Reading the file…</p>
		{/if}
	</section>
</Dialog>
