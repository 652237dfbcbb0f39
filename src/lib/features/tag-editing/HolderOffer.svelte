<!-- @component The way on when a tag already holds the name that a new one was to have. -->
<script lang="ts">
	import type { Tag } from '$lib/contract/tag';
	import { quoted } from '$lib/contract/wording';
	import { tagHref } from '$lib/shared/navigation/links';
	import type { Task } from './actions.svelte';
	import Offer from './Offer.svelte';

	let { holder, onswitch }: { holder: Tag; onswitch: (task: Task) => void } = $props();
</script>

{#if holder.status === 'retired'}
	<Offer
		label="Restore {quoted(holder.text)}…"
		onclick={() => onswitch({ kind: 'restore', tags: [holder] })}
	/>
{:else}
	<Offer label="Open {quoted(holder.text)}" href={tagHref(holder.id)} />
{/if}
