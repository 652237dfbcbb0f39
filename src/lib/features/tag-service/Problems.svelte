<script lang="ts">
	import { nameProblem } from '$lib/contract/names';
	import type { TagServiceProblem } from '$lib/contract/tag-service';
	import { counted, quoted } from '$lib/contract/wording';
	import { tagHref } from '$lib/shared/navigation/links';

	let { problems, count }: { problems: TagServiceProblem[]; count: number } = $props();
</script>

<section aria-label="Names to check" class="flex flex-col gap-2">
	<h3 class="font-semibold">{counted(count, 'name')} to check</h3>
	<ul class="divide-y rounded-lg border">
		{#each problems as { kind, shared, tag } (shared.id)}
			<li class="px-3.5 py-2.5 wrap-anywhere">
				{#if !tag}
					<p class="line-clamp-2">Left out of Tagwright: {quoted(shared.text)}</p>
					<p class="text-muted">{nameProblem(shared.text)} Rename it in the TAG service.</p>
				{:else if kind === 'twin'}
					<p>
						The service has both {quoted(shared.text)} and
						<a class="link" href={tagHref(tag.id)}>{tag.text}</a>.
					</p>
					<p class="text-muted">
						Names that differ only by case or spacing are one tag here, and links to either lead to
						it. Other services still see two.
					</p>
				{:else}
					<p class="line-clamp-3">
						<a class="link" href={tagHref(tag.id)}>{tag.text}</a> is now called
						{quoted(shared.text)} in the service.
					</p>
					<p class="text-muted">
						{nameProblem(shared.text) ??
							'Another tag has that name here. Merge the two if they mean the same.'}
						Until then, it keeps its old name here.
					</p>
				{/if}
			</li>
		{/each}
	</ul>
	{#if count > problems.length}
		<p class="text-muted">The first {problems.length} are shown.</p>
	{/if}
</section>
