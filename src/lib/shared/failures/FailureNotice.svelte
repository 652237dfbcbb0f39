<!-- @component A failure that a page shows in place, with what support needs to trace it. -->
<script lang="ts">
	import type { Snippet } from 'svelte';
	import type { Failure } from '$lib/contract/envelope';
	import Button from '$lib/ui/Button.svelte';
	import Notice from '$lib/ui/Notice.svelte';
	import CorrelationId from './CorrelationId.svelte';
	import { remember } from './remembered';

	interface Props {
		failure: Failure;
		heading?: string;
		onretry?: () => unknown;
		/** Another way out. */
		children?: Snippet;
	}

	let { failure, heading, onretry, children }: Props = $props();

	$effect(() => remember(failure));
</script>

<Notice tone="danger">
	{#if heading}<p class="font-semibold">{heading}</p>{/if}
	<p>{failure.userMessage}</p>
	<!-- In a long form it may appear out of sight. -->
	<div {@attach (id) => id.parentElement?.scrollIntoView({ block: 'nearest' })}>
		<CorrelationId id={failure.correlationId} />
	</div>
	{#if onretry}<Button size="sm" class="my-1 self-start" onclick={onretry}>Try again</Button>{/if}
	{@render children?.()}
</Notice>
