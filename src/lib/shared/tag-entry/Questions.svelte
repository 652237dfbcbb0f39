<!--
@component Asks about typed names that are new, retired, unknown or a heading. It stands under the input and
leaves the focus there, so that someone typing a list loses no keystroke.
-->
<script lang="ts">
	import X from '@lucide/svelte/icons/x';
	import { isSystemName } from '$lib/contract/names';
	import type { NameLookup, Tag } from '$lib/contract/tag';
	import { counted, quoted } from '$lib/contract/wording';
	import Button from '$lib/ui/Button.svelte';
	import Chip from '$lib/ui/Chip.svelte';
	import IconButton from '$lib/ui/IconButton.svelte';
	import Kbd from '$lib/ui/Kbd.svelte';
	import Notice from '$lib/ui/Notice.svelte';
	import { may } from '../account/account';
	import { runOperation } from '../operations/run';
	import { REVIEW_NOTE, type NewTagRules } from '../policy.svelte';
	import type { Choice, Entry } from './entry.svelte';
	import GroupChoices from './GroupChoices.svelte';
	import NearMatches from './NearMatches.svelte';

	interface Props {
		entry: Entry;
		allowNew: boolean;
		rules: NewTagRules;
		refocus: () => void;
	}

	let { entry, allowNew, rules, refocus }: Props = $props();

	const canRestore = $derived(allowNew && may('administrator'));
	const fresh = $derived(entry.creatable);
	const only = $derived(fresh.length === 1 ? fresh[0] : undefined);

	function choose(question: NameLookup, choice: Choice): void {
		entry.answer(question, choice);
		refocus();
	}

	const answer = (question: NameLookup, tag: Tag) => choose(question, { text: tag.text, tag });

	function dismiss(questions: NameLookup[]): void {
		entry.dismiss(questions);
		refocus();
	}

	function confirm(): void {
		entry.confirmNew();
		refocus();
	}

	async function restore(question: NameLookup, tag: Tag): Promise<void> {
		const ondone = () => answer(question, { ...tag, status: 'active' });
		await runOperation({ kind: 'restore_tags', tag_ids: [tag.id] }, { ondone });
	}
</script>

{#each entry.unusable as question (question.name)}
	{@const { name, tag, near } = question}
	<Notice tone="warning">
		<div class="flex items-start gap-2">
			<p class="flex-1">
				{#if tag?.status === 'active'}
					{quoted(tag.text)} is a group, so choose one of the tags under it.
				{:else if tag}
					{quoted(tag.text)} is retired.
					{#if canRestore}Restoring it puts it back on {counted(
							tag.usage_count,
							'item'
						)}.{:else if allowNew}An administrator can restore it.{/if}
				{:else if isSystemName(name)}
					No system tag is named {quoted(name)}. Only an administrator can create one.
				{:else if allowNew}
					{rules.objectionTo(name)}
				{:else}
					No tag is named {quoted(name)}.
				{/if}
			</p>
			<IconButton
				label="Leave out {name}"
				icon={X}
				size="icon-sm"
				class="-my-0.5 -mr-1.5"
				onclick={() => dismiss([question])}
			/>
		</div>
		{#if tag?.status === 'active'}
			<GroupChoices group={tag} lead="Choose" onpick={(text) => choose(question, { text })} />
		{:else if tag && canRestore}
			<Button size="sm" class="self-start" onclick={() => restore(question, tag)}>
				Restore and add
			</Button>
		{/if}
		<NearMatches tags={near} onpick={(match) => answer(question, match)} />
	</Notice>
{/each}

{#if fresh.length > 0}
	<div role="group" aria-label="Confirm new tags">
		<Notice>
			{#if only}
				<p class="font-medium">{quoted(only.name)} is a new tag.</p>
				<NearMatches tags={only.near} onpick={(match) => answer(only, match)} />
			{:else}
				<p class="font-medium">{counted(fresh.length, 'tag')} are new.</p>
				<ul class="flex max-h-44 flex-wrap gap-1.5 overflow-y-auto">
					{#each fresh as question (question.name)}
						<li
							class={[
								'flex max-w-full flex-wrap items-center gap-2',
								question.near.length > 0 && '-order-1 w-full'
							]}
						>
							<Chip text={question.name} onremove={() => dismiss([question])} />
							<NearMatches tags={question.near} onpick={(match) => answer(question, match)} />
						</li>
					{/each}
				</ul>
			{/if}
			{#if rules.areReviewed}<p class="text-muted">{REVIEW_NOTE}</p>{/if}
			<div class="mt-1 flex flex-wrap items-center gap-2">
				<Button size="sm" variant="primary" class="md:pr-1" onclick={confirm}>
					Create {only ? 'tag' : counted(fresh.length, 'tag')}
					<Kbd keys="enter" decorative />
				</Button>
				<Button size="sm" variant="ghost" onclick={() => dismiss(fresh)}>Leave out</Button>
			</div>
		</Notice>
	</div>
{/if}
