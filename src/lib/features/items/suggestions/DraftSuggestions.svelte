<!-- @component Tags that suit an item being edited, by its text and tags as they stand in the form. -->
<script lang="ts">
	import { Settled } from '$lib/ui/settled.svelte';
	import SuggestedTags from './SuggestedTags.svelte';
	import { draftSuggestionsQuery } from './queries';

	interface Props {
		title: string;
		description: string;
		names: string[];
		/** Not to be suggested, though the item does not have them. */
		unsuggested: string[];
		/** Left out for a new item. */
		itemId?: string;
		onpick: (text: string) => void;
	}

	let { title, description, names, unsuggested, itemId, onpick }: Props = $props();

	const typedTitle = new Settled(() => title);
	const typedDescription = new Settled(() => description);
	const suggested = draftSuggestionsQuery(() => ({
		title: typedTitle.value,
		description: typedDescription.value,
		tags: names,
		item_id: itemId
	}));
	const suggestions = $derived(
		suggested.data?.filter(({ text }) => ![...names, ...unsuggested].includes(text)) ?? []
	);
	let group: HTMLElement;

	function pick(text: string): void {
		// The button is about to go, and the focus must not go with it.
		group.focus();
		onpick(text);
	}
</script>

<div bind:this={group} role="group" aria-label="Suggested" tabindex="-1" class="outline-none">
	<SuggestedTags {suggestions} onpick={pick} />
</div>
