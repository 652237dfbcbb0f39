<script lang="ts">
	import { untrack } from 'svelte';
	import type { Proposal } from '$lib/contract/proposal';
	import { api } from '$lib/shared/api/client';
	import SaveDialog from './SaveDialog.svelte';
	import TitleFields from './TitleFields.svelte';

	let { proposal, onclose }: { proposal: Proposal; onclose: () => void } = $props();

	const body = $state(untrack(() => ({ title: proposal.title, reason: proposal.reason ?? '' })));
</script>

<SaveDialog
	title="Edit the proposal"
	submitLabel="Save"
	disabled={!body.title.trim()}
	save={() => api('PATCH /api/proposals/{id}', { path: { id: proposal.id }, body })}
	{onclose}
>
	<TitleFields bind:title={body.title} bind:reason={body.reason} />
</SaveDialog>
