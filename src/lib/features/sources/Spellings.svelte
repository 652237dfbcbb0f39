<!-- @component The tags that a source spells in several ways. Absent with none. -->
<script lang="ts">
	import type { Source, Spellings } from '$lib/contract/source';
	import { counted, quoted } from '$lib/contract/wording';
	import { isNotFound } from '$lib/shared/api/client';
	import { apiQuery } from '$lib/shared/api/query';
	import { may } from '$lib/shared/account/account';
	import { tagHref } from '$lib/shared/navigation/links';
	import { runOperation } from '$lib/shared/operations/run';
	import { isFile } from '$lib/shared/sources/kinds';
	import Button from '$lib/ui/Button.svelte';
	import Chip from '$lib/ui/Chip.svelte';
	import { formatNumber } from '$lib/ui/format';

	const FIRST_FEW = 5;

	let { source }: { source: Source } = $props();

	const query = apiQuery('GET /api/sources/{id}/spellings', () => ({
		path: { id: source.id },
		meta: { ignore: isNotFound }
	}));
	const all = $derived(query.data ?? []);
	let showsAll = $state(false);

	async function join(only?: Spellings): Promise<void> {
		await runOperation({
			kind: 'join_spellings',
			source_id: source.id,
			tag_ids: only && [only.tag.id]
		});
		await query.refetch();
	}
</script>

{#if all.length > 0}
	<section aria-label="Spellings" class="flex flex-col gap-3">
		<div class="flex flex-wrap items-end gap-x-4 gap-y-2">
			<div class="flex-1 basis-80">
				<h2 class="text-base font-semibold">
					{counted(all.length, 'tag')} spelled in several ways
				</h2>
				<p class="mt-0.5 text-muted">
					Each is one tag here. Join its spellings, and the next {isFile(source)
						? 'download'
						: 'push'}
					leaves only the one after the arrow. To use another, rename the tag.
				</p>
			</div>
			{#if may('administrator') && all.length > 1}
				<Button onclick={() => join()}>Join all</Button>
			{/if}
		</div>
		<ul class="divide-y rounded-lg border bg-surface">
			{#each all.slice(0, showsAll ? undefined : FIRST_FEW) as spellings (spellings.tag.id)}
				{@const { tag, names } = spellings}
				<li class="flex items-center gap-3 px-3.5 py-2">
					<div class="flex min-w-0 flex-1 flex-wrap items-center gap-1">
						{#each names as text (text)}<Chip {text} />{/each}
						<span class="px-1 text-muted">→</span>
						<Chip tone="accent" text={tag.text} href={tagHref(tag.id)} />
					</div>
					{#if may('administrator')}
						<Button
							size="sm"
							aria-label="Join the spellings of {quoted(tag.text)}"
							onclick={() => join(spellings)}
						>
							Join
						</Button>
					{/if}
				</li>
			{/each}
		</ul>
		{#if !showsAll && all.length > FIRST_FEW}
			<button type="button" class="link self-start" onclick={() => (showsAll = true)}>
				Show {formatNumber(all.length - FIRST_FEW)} more
			</button>
		{/if}
	</section>
{/if}
