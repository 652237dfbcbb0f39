<!-- @component Shows what a `from,to` file becomes, and makes a proposal of it. -->
<script lang="ts">
	import { createQuery } from '@tanstack/svelte-query';
	import { untrack } from 'svelte';
	import { goto } from '$app/navigation';
	import { LIMITS } from '$lib/contract/limits';
	import { counted, joined } from '$lib/contract/wording';
	import { api, newUuid } from '$lib/shared/api/client';
	import FailureNotice from '$lib/shared/failures/FailureNotice.svelte';
	import { failureOf } from '$lib/shared/failures/failures';
	import { proposalHref } from '$lib/shared/navigation/links';
	import Notice from '$lib/ui/Notice.svelte';
	import LeftOutRows from './LeftOutRows.svelte';
	import SaveDialog from './SaveDialog.svelte';
	import TitleFields from './TitleFields.svelte';

	const NOUNS = [
		['merge_tags', 'merge', 'merges'],
		['rename_tag', 'rename', 'renames'],
		['add_alias', 'alias', 'aliases']
	] as const;

	let { file, onclose }: { file: File; onclose: () => void } = $props();

	const chosen = untrack(() => file);
	const reading = newUuid();
	const read = createQuery(() => ({
		queryKey: ['proposal file', reading],
		queryFn: ({ signal }) => api('POST /api/proposals/read-file', { body: chosen, signal }),
		staleTime: Infinity,
		gcTime: 0,
		meta: { claim: () => true }
	}));
	const failure = $derived(read.error && failureOf(read.error));
	const steps = $derived(read.data?.steps ?? []);
	const counts = $derived(
		NOUNS.flatMap(([kind, one, many]) => {
			const { length } = steps.filter((step) => step.kind === kind);
			return length > 0 ? counted(length, one, many) : [];
		})
	);

	let title = $state(chosen.name.replace(/\.\w+$/, '').slice(0, LIMITS.proposalTitleLength));
	let reason = $state('');

	async function save(): Promise<void> {
		const { id } = await api('POST /api/proposals', { body: { title, reason, steps } });
		await goto(proposalHref(id));
	}
</script>

<SaveDialog
	title="Propose from a file"
	description={chosen.name}
	size="lg"
	submitLabel="Create the proposal"
	disabled={steps.length === 0 || !title.trim()}
	{save}
	{onclose}
>
	<TitleFields bind:title bind:reason />
	{#if failure}
		<FailureNotice {failure} onretry={failure.isRetryable ? () => read.refetch() : undefined} />
	{:else}
		<section aria-label="Preview" aria-live="polite" aria-busy={!read.data}>
			<Notice>
				{#if !read.data}
					<p class="text-muted">Checking every row…</p>
				{:else if steps.length > 0}
					<p class="text-base font-semibold">{joined(counts)}</p>
					<p class="text-muted">Nothing changes until an administrator applies the proposal.</p>
				{:else}
					<p>No row of this file would change a tag.</p>
				{/if}
			</Notice>
		</section>
		{#if read.data?.left_out.length}<LeftOutRows rows={read.data.left_out} />{/if}
	{/if}
</SaveDialog>
