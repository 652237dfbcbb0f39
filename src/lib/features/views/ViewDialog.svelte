<!-- @component Confirms one change to the saved views, and keeps a failure beside what was typed. -->
<script lang="ts">
	import { untrack, type ComponentProps } from 'svelte';
	import type { Failure } from '$lib/contract/envelope';
	import { LIMITS } from '$lib/contract/limits';
	import FailureNotice from '$lib/shared/failures/FailureNotice.svelte';
	import { failureOf, fieldErrors } from '$lib/shared/failures/failures';
	import { reloadViews } from '$lib/shared/views/queries';
	import Dialog from '$lib/ui/Dialog.svelte';
	import Field from '$lib/ui/Field.svelte';
	import Input from '$lib/ui/Input.svelte';

	interface Props extends ComponentProps<typeof Dialog> {
		/** What the name starts as. Left out, none is asked for. */
		name?: string;
		send: (name: string) => Promise<unknown>;
	}

	let { name, send, onclose, ...dialog }: Props = $props();

	let typed = $state(untrack(() => name) ?? '');
	let failure = $state.raw<Failure>();
	const nameError = $derived(fieldErrors(failure).name);

	async function submit(): Promise<void> {
		failure = undefined;
		try {
			await send(typed);
			await reloadViews();
			onclose();
		} catch (error) {
			failure = failureOf(error);
		}
	}
</script>

<Dialog {...dialog} focusesCancel={dialog.danger} {onclose} onsubmit={submit}>
	{#if name !== undefined}
		<Field label="Name" error={nameError}>
			<Input dir="auto" maxlength={LIMITS.viewNameLength} bind:value={typed} />
		</Field>
	{/if}
	{#if failure && !nameError}<FailureNotice {failure} />{/if}
</Dialog>
