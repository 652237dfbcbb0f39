<script lang="ts">
	import type { SourceRef } from '$lib/contract/sync-report';
	import { may } from '../account/account';
	import { sourceHref } from '../navigation/links';
	import { SOURCE_KINDS } from './kinds';

	let { source }: { source: SourceRef } = $props();
</script>

<span class="wrap-anywhere">
	{#if may('staff')}
		<a class="link" dir="auto" href={sourceHref(source.id)}>{source.name}</a>
	{:else}
		<bdi class="text-ink">{source.name}</bdi>
	{/if}
	<span class="text-muted">· {SOURCE_KINDS[source.kind].label}</span>
</span>
