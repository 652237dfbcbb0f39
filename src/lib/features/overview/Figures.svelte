<script lang="ts">
	import type { Overview } from '$lib/contract/overview';
	import { counted } from '$lib/contract/wording';
	import { tagSetHref } from '$lib/shared/tags/tag-sets';
	import { formatNumber } from '$lib/ui/format';
	import DuplicatesFigure from './DuplicatesFigure.svelte';
	import Figure from './Figure.svelte';
	import InboxFigure from './InboxFigure.svelte';

	let { overview }: { overview: Overview } = $props();

	const { items, tags } = $derived(overview);
	// Rounded down, so that 100% means every item.
	const percent = $derived(
		Math.floor(((items.total - items.untagged) * 1000) / Math.max(1, items.total)) / 10
	);
</script>

<section aria-label="Figures" class="grid grid-cols-2 gap-4 lg:grid-cols-4">
	<Figure
		label="Items tagged"
		value="{percent}%"
		note="{formatNumber(items.untagged)} of {counted(items.total, 'item')} untagged"
		href="/aoh/items?untagged=true"
	>
		<span class="h-1.5 max-w-24 flex-1 rounded-full bg-line">
			<span class="block h-full rounded-full bg-accent" style:width="{percent}%"></span>
		</span>
	</Figure>
	<Figure
		label="Items per tag"
		value={formatNumber(Math.round((tags.uses * 10) / Math.max(1, tags.total)) / 10)}
		note="{counted(tags.once, 'tag')} used only once"
		href={tagSetHref('once')}
	/>
	<DuplicatesFigure />
	<InboxFigure />
</section>
