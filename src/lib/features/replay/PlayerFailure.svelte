<script lang="ts">
	import CircleAlert from '@lucide/svelte/icons/circle-alert';
	import type { Failure } from '$lib/contract/envelope';
	import { MSR_ACTIONS, type ReplaySource } from '$lib/contract/msr';
	import { may } from '$lib/shared/account/account';
	import { withParams } from '$lib/shared/api/client';
	import CorrelationId from '$lib/shared/failures/CorrelationId.svelte';
	import { remember } from '$lib/shared/failures/remembered';
	import Button from '$lib/ui/Button.svelte';
	import EmptyState from '$lib/ui/EmptyState.svelte';

	interface Props {
		failure: Failure;
		source: ReplaySource;
		onretry: () => void;
		/** Given when it was a state that kept failing. */
		onfilter?: () => void;
	}

	let { failure, source, onretry, onfilter }: Props = $props();

	const TITLES: Record<string, string> = $derived({
		// MSR does not say who ended it, and it may have been the same person in another browser.
		SESSION_TERMINATED:
			source === 'builtin' && !failure.details
				? 'An administrator ended this session'
				: 'This session has been ended',
		SESSION_REQUIRED: 'This session has been ended',
		SESSION_LIMIT_REACHED: 'No replay session is free'
	});
	const TOO_LARGE =
		'There may be too much data to load, or the source may be down. To load less, filter out the old rows of large tables.';
	const action = $derived(MSR_ACTIONS[failure.errorCode]);

	$effect(() => remember(failure));
</script>

<div role="alert" class="flex flex-1">
	<EmptyState
		icon={CircleAlert}
		title={onfilter
			? 'This moment could not be loaded'
			: (TITLES[failure.errorCode] ?? 'The replay has stopped')}
		description={onfilter ? TOO_LARGE : failure.userMessage}
	>
		{#if onfilter}
			<Button variant="primary" onclick={onfilter}>Filter large tables</Button>
		{:else if action === 'terminate_existing_session' && may('administrator')}
			<Button variant="primary" href={withParams('/aoh/msr/sessions', { source })}>
				See the sessions
			</Button>
		{:else if action === 'select_different_timestamp' || action === 'reduce_playback_window'}
			<Button variant="primary" href={withParams('/aoh/msr', { source })} data-sveltekit-reload>
				Play recent activity
			</Button>
		{/if}
		<Button onclick={onretry}>
			{action === 'create_session' ? 'Start a new session' : 'Try again'}
		</Button>
		<div class="mt-3 w-full"><CorrelationId id={failure.correlationId} /></div>
	</EmptyState>
</div>
