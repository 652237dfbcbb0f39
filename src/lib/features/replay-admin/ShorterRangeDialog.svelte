<script lang="ts">
	import type { ReplaySource } from '$lib/contract/msr';
	import { counted } from '$lib/contract/wording';
	import Button from '$lib/ui/Button.svelte';
	import Dialog from '$lib/ui/Dialog.svelte';
	import Notice from '$lib/ui/Notice.svelte';

	interface Props {
		source: ReplaySource;
		from: number;
		to: number;
		onconfirm: () => void;
		onclose: () => void;
	}

	let { source, from, to, onconfirm, onclose }: Props = $props();

	const days = $derived(counted(to, 'day'));
</script>

<Dialog title="Lower the playback range from {counted(from, 'day')} to {days}?" {onclose}>
	{#if source === 'msr'}
		<Notice tone="danger">
			At its next clean-up, MSR deletes all history older than {days}, for everyone. Raising the
			range again does not bring it back.
		</Notice>
	{:else}
		<p>
			History older than {days} can no longer be played. Nothing is deleted: raise the range to play it
			again.
		</p>
	{/if}
	{#snippet footer()}
		<Button onclick={onclose}>Cancel</Button>
		<Button variant={source === 'msr' ? 'danger' : 'primary'} onclick={onconfirm}>
			Lower the range
		</Button>
	{/snippet}
</Dialog>
