<!-- @component Says of each tag that a view has lost what became of it. -->
<script lang="ts">
	import type { LostTag } from '$lib/contract/view';
	import { quoted } from '$lib/contract/wording';
	import { tagHref } from '$lib/shared/navigation/links';

	let { tags }: { tags: LostTag[] } = $props();
</script>

{#each tags as { id, text, replacement }, index (index)}
	<p>
		{#if id}
			<a class="link" href={tagHref(id)}>{quoted(text)}</a>
			has been retired{replacement ? ` in favour of ${quoted(replacement)}` : ''}.
		{:else}
			{quoted(text)} no longer exists{replacement
				? `, and was replaced by ${quoted(replacement)}`
				: ''}.
		{/if}
	</p>
{/each}
