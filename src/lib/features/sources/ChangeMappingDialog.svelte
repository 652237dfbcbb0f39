<script lang="ts">
	import { goto } from '$app/navigation';
	import type { Source } from '$lib/contract/source';
	import type { MappingProposal } from '$lib/contract/source-mapping';
	import MappingDialog from './adding/MappingDialog.svelte';
	import { pullHref } from './adding/requests';
	import { changeSource } from './queries';

	let { source, onclose }: { source: Source; onclose: () => void } = $props();

	async function save({ mapping }: MappingProposal): Promise<void> {
		await changeSource(source.id, { mapping });
		onclose();
		await goto(pullHref(source));
	}
</script>

<MappingDialog
	database={{ source_id: source.id }}
	mapping={source.mapping ?? undefined}
	description="The next pull reads from what you choose here, and you will see its preview first. Your unsent changes stay waiting."
	submitLabel="Save"
	onuse={save}
	{onclose}
/>
