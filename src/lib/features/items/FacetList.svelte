<!-- @component One section of the facets. -->
<script lang="ts" module>
	export interface Facet {
		text: string;
		count: number;
		href: string;
		without?: string;
	}
</script>

<script lang="ts">
	import Minus from '@lucide/svelte/icons/minus';
	import { formatNumber } from '$lib/ui/format';
	import IconButton from '$lib/ui/IconButton.svelte';

	interface Props {
		heading: string;
		facets: Facet[];
		/** The ways in which items break the group that this section is for. */
		breaches?: Facet[];
		/** How many show until the rest are asked for. */
		folded?: number;
		isBusy: boolean;
	}

	let { heading, facets, breaches = [], folded = Infinity, isBusy }: Props = $props();

	const IN_PLACE = { 'data-sveltekit-noscroll': true, 'data-sveltekit-keepfocus': true } as const;
	let isUnfolded = $state(false);
</script>

{#snippet row({ text, count, href, without }: Facet, isBreach: boolean)}
	<div class="group flex min-w-0 items-center gap-0.5 xl:-mr-2">
		<a
			{href}
			{...IN_PLACE}
			title={text}
			class="flex h-6 min-w-0 flex-1 items-center gap-2 rounded px-1.5 hover:bg-subtle"
		>
			<span dir="auto" class={['truncate', isBreach && 'text-warning']}>{text}</span>
			<span class="ml-auto text-xs text-muted tabular-nums">{formatNumber(count)}</span>
		</a>
		<IconButton
			{...IN_PLACE}
			label="Leave out {text}"
			icon={Minus}
			size="icon-sm"
			href={without}
			class={[
				'*:size-3.5 group-focus-within:opacity-100 group-hover:opacity-100 pointer-fine:opacity-0',
				!without && 'invisible'
			]}
		/>
	</div>
{/snippet}

<section aria-label={heading} aria-busy={isBusy} class="pb-3">
	<h2 class="mb-1 truncate px-1.5 text-xs font-medium text-muted"><bdi>{heading}</bdi></h2>
	<div class="grid gap-x-6 gap-y-0.5 sm:max-xl:grid-cols-3">
		{#each isUnfolded ? facets : facets.slice(0, folded) as facet (facet.text)}
			{@render row(facet, false)}
		{/each}
		{#if facets.length > folded}
			<button
				type="button"
				class="link mx-1.5 justify-self-start text-xs leading-6"
				aria-expanded={isUnfolded}
				onclick={() => (isUnfolded = !isUnfolded)}
			>
				Show {isUnfolded ? 'fewer' : `${facets.length - folded} more`}
			</button>
		{/if}
		{#each breaches as facet (facet.text)}{@render row(facet, true)}{/each}
	</div>
</section>
