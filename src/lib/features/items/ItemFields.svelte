<script lang="ts">
	import type { SourcedItem } from '$lib/contract/source';
	import { may } from '$lib/shared/account/account';
	import type TagEntry from '$lib/shared/tag-entry/TagEntry.svelte';
	import Field from '$lib/ui/Field.svelte';
	import Input from '$lib/ui/Input.svelte';
	import type { ItemDraft, TextField } from './draft.svelte';
	import DraftRules from './DraftRules.svelte';
	import DraftTags from './DraftTags.svelte';
	import type { RuleForecast } from './forecast.svelte';
	import ItemLink from './ItemLink.svelte';
	import ItemOptions from './ItemOptions.svelte';
	import OptionToggles from './OptionToggles.svelte';
	import DraftSuggestions from './suggestions/DraftSuggestions.svelte';

	interface Props {
		draft: ItemDraft;
		forecast: RuleForecast;
		/** Left out for a new item. */
		item?: SourcedItem;
		errors: Record<string, string>;
		entry?: TagEntry;
	}

	let { draft, forecast, item, errors, entry = $bindable() }: Props = $props();

	const ENTRY_HINT = 'Enter or a comma adds a tag. Put a name with a comma in double quotes.';
</script>

{#snippet text(field: TextField, label: string, hint?: string)}
	<Field {label} {hint} optional={field === 'url'} error={errors[field]}>
		<div class="flex items-center gap-1.5">
			<Input
				class="flex-1 read-only:bg-subtle read-only:text-muted"
				data-autofocus={(!item && field === 'title') || undefined}
				readonly={!may('editor') || (item && (field === 'ref' || field === 'type'))}
				bind:value={() => draft.get(field), (value) => draft.set(field, value)}
			/>
			{#if field === 'url'}
				<ItemLink item={{ title: draft.get('title'), url: draft.get('url') }} />
			{/if}
		</div>
	</Field>
{/snippet}

{@render text('title', 'Title')}
<div class="grid gap-4 sm:grid-cols-[2fr_1fr]">
	{@render text(
		'ref',
		'Reference',
		'Its id in the system it comes from. It cannot be changed later.'
	)}
	{@render text('type', 'Type')}
</div>
{@render text('url', 'URL')}
<Field label="Tags" hint={entry ? ENTRY_HINT : undefined} error={errors.tags}>
	<DraftTags {draft} bind:entry />
	<DraftRules {draft} {forecast} {item} />
</Field>
{#if entry}
	<div class="-mt-2">
		<DraftSuggestions
			title={draft.get('title')}
			names={draft.tags.map(({ text }) => text)}
			unsuggested={forecast.decided}
			itemId={item?.id}
			onpick={(text) => (draft.tags = [...draft.tags, { text }])}
		/>
	</div>
{/if}
<div class="flex flex-col gap-2">
	<h3 class="font-medium">
		Options
		{#if item && may('editor')}<span class="font-normal text-muted">
				(each applies at once)
			</span>{/if}
	</h3>
	{#if item}
		<ItemOptions {item} described />
	{:else}
		<OptionToggles switches={draft.switches} described />
	{/if}
</div>
