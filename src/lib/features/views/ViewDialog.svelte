<!-- @component Confirms one change to the saved views, and keeps a failure beside what was typed. -->
<script lang="ts">
	import { untrack } from 'svelte';
	import type { Failure } from '$lib/contract/envelope';
	import { LIMITS } from '$lib/contract/limits';
	import FailureNotice from '$lib/shared/failures/FailureNotice.svelte';
	import { failureOf, fieldErrors } from '$lib/shared/failures/failures';
	import { reloadViews } from '$lib/shared/views/queries';
	import Button from '$lib/ui/Button.svelte';
	import Dialog from '$lib/ui/Dialog.svelte';
	import Field from '$lib/ui/Field.svelte';
	import Input from '$lib/ui/Input.svelte';

	interface Props {
		title: string;
		description?: string;
		submitLabel: string;
		danger?: boolean;
		/** What the name starts as. Left out, none is asked for. */
		name?: string;
		send: (name: string) => Promise<unknown>;
		onclose: () => void;
	}

	let { title, description, submitLabel, danger, name, send, onclose }: Props = $props();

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

<Dialog {title} {description} {onclose} onsubmit={submit}>
	{#if name !== undefined}
		<Field label="Name" error={nameError}>
			{#snippet children(control)}
				<Input {...control} dir="auto" maxlength={LIMITS.viewNameLength} bind:value={typed} />
			{/snippet}
		</Field>
	{/if}
	{#if failure && !nameError}<FailureNotice {failure} />{/if}
	{#snippet footer()}
		<Button data-autofocus={danger || undefined} onclick={onclose}>Cancel</Button>
		<Button type="submit" variant={danger ? 'danger' : 'primary'}>{submitLabel}</Button>
	{/snippet}
</Dialog>
