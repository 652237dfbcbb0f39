<!-- @component A bookmark may hold a name that has since been renamed, merged or retired. -->
<script lang="ts">
	import { nameKey, nameProblem } from '$lib/contract/names';
	import { quoted } from '$lib/contract/wording';
	import { apiQuery } from '$lib/shared/api/query';
	import { tagHref } from '$lib/shared/navigation/links';

	let { names }: { names: string[] } = $props();

	const lookups = apiQuery('POST /api/tags/lookup', () => ({
		body: { names },
		enabled: names.length > 0 && !names.some(nameProblem)
	}));
	const outdated = $derived(
		(lookups.data ?? []).filter(
			({ name, tag }) => tag?.status !== 'active' || nameKey(tag.text) !== nameKey(name)
		)
	);
</script>

{#each outdated as { name, tag }, index (index)}
	<p class="w-full text-xs wrap-anywhere text-muted">
		{#if tag}
			{quoted(name)}
			{tag.status === 'active' ? 'is now an alias of' : 'is the retired tag'}
			<a class="link" href={tagHref(tag.id)}>{tag.text}</a>.
		{:else}
			No tag is named {quoted(name)}.
		{/if}
	</p>
{/each}
