<!-- @component Confirms one change to people or keys, and keeps a failure beside what was typed. -->
<script lang="ts">
	import type { ComponentProps, Snippet } from 'svelte';
	import type { Failure } from '$lib/contract/envelope';
	import FailureNotice from '$lib/shared/failures/FailureNotice.svelte';
	import { failureOf, fieldErrors } from '$lib/shared/failures/failures';
	import { queryClient } from '$lib/shared/query-client';
	import Dialog from '$lib/ui/Dialog.svelte';

	interface Props extends Omit<ComponentProps<typeof Dialog>, 'children'> {
		send: () => Promise<unknown>;
		/** It is given the fault in the name, if there is one. */
		children?: Snippet<[string | undefined]>;
	}

	let { send, onclose, children: fields, ...dialog }: Props = $props();

	let failure = $state.raw<Failure>();
	const nameError = $derived(fieldErrors(failure).name);

	async function submit(): Promise<void> {
		failure = undefined;
		try {
			await send();
			onclose();
		} catch (error) {
			failure = failureOf(error);
		}
		// A refusal, too, may mean that another administrator has changed the list.
		for (const list of ['people', 'keys']) void queryClient.invalidateQueries({ queryKey: [list] });
	}
</script>

<Dialog {...dialog} focusesCancel={dialog.danger} {onclose} onsubmit={submit}>
	{@render fields?.(nameError)}
	{#if failure && !nameError}<FailureNotice {failure} />{/if}
</Dialog>
