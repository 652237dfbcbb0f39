<script lang="ts" module>
	import type { MsrSession, ReplaySource } from '$lib/contract/msr';

	export interface Ending {
		verb: 'End' | 'Delete';
		sessions: MsrSession[];
	}
</script>

<script lang="ts">
	import { counted, listed } from '$lib/contract/wording';
	import { failureOf, showFailure } from '$lib/shared/failures/failures';
	import { queryClient } from '$lib/shared/query-client';
	import Dialog from '$lib/ui/Dialog.svelte';
	import { showDone } from './done';
	import { deleteSessions, terminateSessions } from './requests';
	import { userOf } from './wording';

	interface Props extends Ending {
		source: ReplaySource;
		ondone: () => void;
		onclose: () => void;
	}

	let { verb, sessions, source, ondone, onclose }: Props = $props();

	const what = $derived(counted(sessions.length, 'session'));
	const watching = $derived(sessions.filter(({ status }) => status === 'ACTIVE').map(userOf));

	async function end(): Promise<void> {
		const send = verb === 'Delete' ? deleteSessions : terminateSessions;
		const message = `${verb === 'End' ? 'Ended' : 'Deleted'} ${what}`;
		try {
			await send(
				source,
				sessions.map(({ id }) => id)
			);
			showDone(message);
			ondone();
			onclose();
		} catch (error) {
			showFailure(failureOf(error));
		}
		await queryClient.invalidateQueries();
	}
</script>

<Dialog title="{verb} {what}?" submitLabel={verb} danger {onclose} onsubmit={end}>
	{#if watching.length > 0}
		<p>
			Replay stops for {listed(watching)}, which frees {counted(watching.length, 'session')}. They
			can start again if a session is free.
		</p>
	{/if}
	{#if verb === 'Delete'}
		<p>
			The record of who replayed and when is removed for good. The history itself is not changed.
		</p>
	{/if}
</Dialog>
