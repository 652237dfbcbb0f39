<script lang="ts">
	import type { ReplaySource } from '$lib/contract/msr';
	import { counted } from '$lib/contract/wording';
	import Dialog from '$lib/ui/Dialog.svelte';
	import Field from '$lib/ui/Field.svelte';
	import Input from '$lib/ui/Input.svelte';
	import Notice from '$lib/ui/Notice.svelte';

	interface Props {
		source: ReplaySource;
		from: number;
		to: number;
		onconfirm: () => unknown;
		onclose: () => void;
	}

	const CONFIRMATION = 'delete history for every tenant';

	let { source, from, to, onconfirm, onclose }: Props = $props();

	const days = $derived(counted(to, 'day'));
	let typed = $state('');
	const isConfirmed = $derived(source !== 'msr' || typed.trim().toLowerCase() === CONFIRMATION);
</script>

<Dialog
	title="Lower the playback range from {counted(from, 'day')} to {days}?"
	isChanged={false}
	submitLabel="Lower the range"
	danger={source === 'msr'}
	disabled={!isConfirmed}
	{onclose}
	onsubmit={() => isConfirmed && onconfirm()}
>
	{#if source === 'msr'}
		<Notice tone="danger">
			At its next clean-up, MSR deletes all history older than {days}, for every tenant that shares
			it. Raising the range again does not bring it back.
		</Notice>
		<Field label="To confirm, type “{CONFIRMATION}”">
			<Input autocomplete="off" bind:value={typed} />
		</Field>
	{:else}
		<p>
			History older than {days} can no longer be played. Nothing is deleted: raise the range to play it
			again.
		</p>
	{/if}
</Dialog>
