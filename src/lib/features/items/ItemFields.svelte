<script lang="ts">
	import type { SourcedItem } from '$lib/contract/source';
	import { may } from '$lib/shared/account/account';
	import Picture from '$lib/shared/pictures/Picture.svelte';
	import PictureChoice from '$lib/shared/pictures/PictureChoice.svelte';
	import type TagEntry from '$lib/shared/tag-entry/TagEntry.svelte';
	import Field from '$lib/ui/Field.svelte';
	import Input from '$lib/ui/Input.svelte';
	import { Settled } from '$lib/ui/settled.svelte';
	import Textarea from '$lib/ui/Textarea.svelte';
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
	const READ_ONLY = 'read-only:bg-subtle read-only:text-muted';

	const picture = new Settled(() => draft.get('image_url').trim());
</script>

{#snippet text(field: TextField, label: string, hint?: string)}
	<Field {label} {hint} optional={field === 'url' || field === 'image_url'} error={errors[field]}>
		<div class="flex items-center gap-1.5">
			<Input
				class={['flex-1', READ_ONLY]}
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

{#snippet preview()}
	<div class="grid items-end gap-3 sm:grid-cols-2">
		<Picture
			url={picture.value}
			alt="The item’s picture"
			class="h-32 rounded-lg sm:aspect-video sm:h-auto"
		/>
		<PictureChoice class="text-xs" />
	</div>
{/snippet}

{#if item?.image_url}{@render preview()}{/if}
{@render text('title', 'Title')}
<Field label="Tags" hint={entry ? ENTRY_HINT : undefined} error={errors.tags}>
	<DraftTags {draft} bind:entry />
	<DraftRules {draft} {forecast} {item} />
</Field>
{#if entry}
	<div class="-mt-2">
		<DraftSuggestions
			title={draft.get('title')}
			description={draft.get('description')}
			names={draft.tags.map(({ text }) => text)}
			unsuggested={forecast.decided}
			itemId={item?.id}
			onpick={(text) => (draft.tags = [...draft.tags, { text }])}
		/>
	</div>
{/if}
<Field label="Description" optional error={errors.description}>
	<Textarea
		dir="auto"
		rows={(item?.description?.length ?? 0) > 300 ? 6 : 3}
		class={READ_ONLY}
		readonly={!may('editor')}
		bind:value={() => draft.get('description'), (value) => draft.set('description', value)}
	/>
</Field>
<div class="grid gap-4 sm:grid-cols-[2fr_1fr]">
	{@render text(
		'ref',
		'Reference',
		'Its id in the system it comes from. It cannot be changed later.'
	)}
	{@render text('type', 'Type')}
</div>
<div class="grid gap-4 sm:grid-cols-2">
	{@render text('url', 'URL')}
	{@render text('image_url', 'Picture’s address')}
</div>
<!-- A first picture appears below its address, so that the field does not move while it is typed. -->
{#if picture.value && !item?.image_url}{@render preview()}{/if}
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
