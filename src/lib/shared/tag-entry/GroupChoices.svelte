<!-- @component A group's most used tags, as buttons. -->
<script lang="ts">
	import type { TagRef } from '$lib/contract/tag';
	import { counted, quoted } from '$lib/contract/wording';
	import { tagTree } from '../tags/tree.svelte';
	import NearMatches from './NearMatches.svelte';

	let { group, lead, onpick }: { group: TagRef; lead: string; onpick: (text: string) => void } =
		$props();

	const MOST = 6;
	const members = $derived(tagTree.forest.membersOf(group.id));
</script>

<NearMatches {lead} tags={members.slice(0, MOST)} onpick={({ text }) => onpick(text)} />
{#if members.length > MOST}
	<p class="text-xs wrap-anywhere text-muted">
		{quoted(group.text)} has {counted(members.length, 'tag')}. Type the name of any other.
	</p>
{/if}
