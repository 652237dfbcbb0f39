<script lang="ts">
	import type { Source } from '$lib/contract/source';
	import { counted } from '$lib/contract/wording';
	import { isBehind, isOneWay, waitingInWords } from '$lib/shared/sources/waiting';
	import Badge from '$lib/ui/Badge.svelte';
	import { openQuestions } from './questions/answers.svelte';

	let { source }: { source: Source } = $props();

	const questions = $derived(openQuestions(source).length);
</script>

{#if source.waiting_until}
	<Badge tone="warning">Waiting for the source…</Badge>
{:else if source.running}
	<Badge tone="accent">{source.running.kind === 'push_source' ? 'Pushing…' : 'Pulling…'}</Badge>
{:else}
	{#if source.error}<Badge tone="danger">Needs attention</Badge>{/if}
	{#if questions > 0}<Badge tone="warning">{counted(questions, 'question')}</Badge>{/if}
	{#if isOneWay(source)}<Badge>Import only</Badge>{:else if isBehind(source)}
		<Badge tone="accent">{waitingInWords([source])}</Badge>
	{:else if !source.checked_at}
		<Badge tone="warning">Not pulled yet</Badge>
	{:else if !source.error}
		<Badge tone="success">Nothing waiting</Badge>
	{/if}
{/if}
