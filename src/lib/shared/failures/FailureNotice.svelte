<!-- @component A failure that a page shows in place, with what support needs to trace it. -->
<script lang="ts">
	import type { Snippet } from 'svelte';
	import type { Failure } from '$lib/contract/envelope';
	import Notice from '$lib/ui/Notice.svelte';
	import CorrelationId from './CorrelationId.svelte';
	import { remember } from './remembered';

	interface Props {
		failure: Failure;
		heading?: string;
		/** The way out. */
		children?: Snippet;
	}

	let { failure, heading, children }: Props = $props();

	$effect(() => remember(failure));
</script>

<Notice tone="danger">
	{#if heading}<p class="font-semibold">{heading}</p>{/if}
	<p>{failure.userMessage}</p>
	<!-- In a long form it may appear out of sight. -->
	<div {@attach (id) => id.parentElement?.scrollIntoView({ block: 'nearest' })}>
		<CorrelationId id={failure.correlationId} />
	</div>
	{@render children?.()}
</Notice>
