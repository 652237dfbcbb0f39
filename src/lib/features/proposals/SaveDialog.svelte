<!-- @component A dialog that stores a proposal, which is no operation, and shows a failure in place. -->
<script lang="ts">
	import type { ComponentProps } from 'svelte';
	import type { Failure } from '$lib/contract/envelope';
	import FailureNotice from '$lib/shared/failures/FailureNotice.svelte';
	import { failureOf } from '$lib/shared/failures/failures';
	import { queryClient } from '$lib/shared/query-client';
	import Dialog from '$lib/ui/Dialog.svelte';

	type Props = ComponentProps<typeof Dialog> & { save: () => Promise<unknown> };

	let { save, children, ...dialog }: Props = $props();

	let failure = $state.raw<Failure>();

	async function onsubmit(): Promise<void> {
		try {
			await save();
		} catch (error) {
			failure = failureOf(error);
			return;
		}
		dialog.onclose();
		for (const word of ['proposals', 'inbox'])
			void queryClient.invalidateQueries({ queryKey: [word] }, { cancelRefetch: false });
	}
</script>

<Dialog {...dialog} {onsubmit}>
	{@render children?.()}
	{#if failure}<FailureNotice {failure} />{/if}
</Dialog>
