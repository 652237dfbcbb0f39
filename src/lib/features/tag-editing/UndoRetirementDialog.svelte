<!-- @component The undo of a retirement, with a warning when it retired other tags than `tags`. -->
<script lang="ts">
	import { createQuery } from '@tanstack/svelte-query';
	import type { Tag } from '$lib/contract/tag';
	import { listed } from '$lib/contract/wording';
	import { readRows } from '$lib/shared/api/rows';
	import { operationQuery } from '$lib/shared/operations/queries';
	import Notice from '$lib/ui/Notice.svelte';
	import UndoDialog from '../history/UndoDialog.svelte';
	import type { DialogProps } from './dialog';

	let { id, tags, ...dialog }: DialogProps & { id: string; tags: Tag[] } = $props();

	const retirement = operationQuery(() => id);
	const changes = createQuery(() => ({
		queryKey: ['operations', 'all tag changes', id],
		queryFn: ({ signal }) => readRows('GET /api/operations/{id}/tags', { path: { id }, signal })
	}));
	const others = $derived(
		(changes.data?.rows ?? [])
			.filter(({ edit }) => edit?.before?.status === 'active' && edit.after?.status === 'retired')
			.filter(({ tag }) => !tags.some((chosen) => chosen.id === tag.id))
			.map(({ tag }) => tag.text)
	);
</script>

{#if retirement.data && changes.data}
	<UndoDialog operations={[retirement.data]} {...dialog}>
		{#snippet note()}
			{#if others.length > 0}
				<Notice tone="warning">
					The same change also retired {listed(others)}, which will be restored too.
				</Notice>
			{/if}
		{/snippet}
	</UndoDialog>
{/if}
