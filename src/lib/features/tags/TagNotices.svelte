<!-- @component Explains a link that led here from a merged tag, and a tag that is pending or retired. -->
<script lang="ts">
	import type { Tag } from '$lib/contract/tag';
	import { counted, quoted } from '$lib/contract/wording';
	import { may } from '$lib/shared/account/account';
	import { tagHref } from '$lib/shared/navigation/links';
	import { urlState } from '$lib/shared/navigation/url-state';
	import OpenProposals from '$lib/shared/proposals/OpenProposals.svelte';
	import { tagQuery } from '$lib/shared/tags/queries';
	import ActionButton from '$lib/ui/ActionButton.svelte';
	import Notice from '$lib/ui/Notice.svelte';
	import PendingNotice from './PendingNotice.svelte';
	import type { TagActions } from '../tag-editing/actions.svelte';
	import AlwaysTakenOff from './AlwaysTakenOff.svelte';

	let { tag, actions }: { tag: Tag; actions: TagActions } = $props();

	const from = tagQuery(() => urlState.get('from'));
	const replacement = tagQuery(() => tag.replaced_by);
</script>

{#if from.data?.status === 'merged'}
	<Notice>
		<div class="flex flex-wrap items-center justify-between gap-2">
			<p>{quoted(from.data.text)} was merged into this tag, so you were brought here.</p>
			<ActionButton action={actions.unmerge(from.data)} size="sm" />
		</div>
	</Notice>
{:else if from.data && from.data.id !== tag.id}
	<Notice>
		<p>
			<a class="link" href={tagHref(from.data.id)}>{from.data.text}</a> is a separate tag again.
		</p>
	</Notice>
{/if}

<PendingNotice {tag} />

{#if tag.status === 'retired'}
	<Notice tone="warning">
		<p>
			<strong class="font-semibold">This tag is retired.</strong>
			{may('administrator')
				? 'Restoring it puts it'
				: 'An administrator can restore it, which puts it'} back on {counted(
				tag.usage_count,
				'item'
			)}.
			{#if replacement.data}
				It was replaced by
				<a class="link" href={tagHref(replacement.data.id)}>{replacement.data.text}</a>.
			{/if}
		</p>
		<AlwaysTakenOff {tag} />
	</Notice>
{/if}

<OpenProposals {tag} />
