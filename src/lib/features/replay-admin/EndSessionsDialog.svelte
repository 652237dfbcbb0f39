<script lang="ts" module>
	import type { MsrSession, ReplaySource } from '$lib/contract/msr';

	export interface Ending {
		verb: 'Terminate' | 'Delete';
		sessions: MsrSession[];
	}
</script>

<script lang="ts">
	import { counted, listed } from '$lib/contract/wording';
	import { failureOf, showFailure } from '$lib/shared/failures/failures';
	import Button from '$lib/ui/Button.svelte';
	import Dialog from '$lib/ui/Dialog.svelte';
	import { showDone } from './done';
	import { deleteSessions, refresh, terminateSessions } from './requests';
	import { userOf } from './wording';

	interface Props extends Ending {
		source: ReplaySource;
		ondone: () => void;
		onclose: () => void;
	}

	let { verb, sessions, source, ondone, onclose }: Props = $props();

	let isBusy = $state(false);
	const what = $derived(counted(sessions.length, 'session'));
	const watching = $derived(sessions.filter(({ status }) => status === 'ACTIVE').map(userOf));

	async function end(): Promise<void> {
		if (isBusy) return;
		isBusy = true;
		const send = verb === 'Delete' ? deleteSessions : terminateSessions;
		const message = `${verb}d ${what}`;
		try {
			await send(
				source,
				sessions.map(({ id }) => id)
			);
			showDone(message);
			ondone();
		} catch (error) {
			showFailure(failureOf(error));
		}
		isBusy = false;
		await refresh();
	}
</script>

<Dialog title="{verb} {what}?" {onclose} onsubmit={end}>
	{#if watching.length > 0}
		<p>
			Replay stops for {listed(watching)}, which frees {counted(watching.length, 'place')}. They can
			start again while there is room.
		</p>
	{/if}
	{#if verb === 'Delete'}
		<p>The record of who replayed and when is removed for good. History itself is not touched.</p>
	{/if}
	{#snippet footer()}
		<Button onclick={onclose}>Cancel</Button>
		<Button type="submit" variant="danger" busy={isBusy}>{verb}</Button>
	{/snippet}
</Dialog>
