<script lang="ts">
	import type { Tag } from '$lib/contract/tag';
	import { may } from '$lib/shared/account/account';
	import Chip from '$lib/ui/Chip.svelte';
	import type { TagActions } from '../tag-editing/actions.svelte';
	import FactSection from './FactSection.svelte';
	import MergedTags from './MergedTags.svelte';
	import TagColour from './TagColour.svelte';
	import TagRules from './TagRules.svelte';

	let { tag, actions }: { tag: Tag; actions: TagActions } = $props();

	const isActive = $derived(tag.status === 'active');
</script>

<FactSection
	title="Description"
	action={isActive ? actions.describe(tag) : undefined}
	whyEmpty={!tag.description && 'None yet. A description tells editors when to use this tag.'}
>
	<p dir="auto" class="wrap-anywhere whitespace-pre-line">{tag.description}</p>
</FactSection>

<FactSection
	title="Aliases"
	action={isActive ? actions.addAlias(tag) : undefined}
	whyEmpty={tag.aliases.length === 0 &&
		'None yet. An alias is another name that leads to this tag.'}
>
	<div class="flex flex-wrap gap-1">
		{#each tag.aliases as alias (alias)}
			{@const remove = () => (actions.task = { kind: 'remove-alias', tag, alias })}
			<Chip text={alias} onremove={may('editor') ? remove : undefined} />
		{/each}
	</div>
</FactSection>

{#if may('administrator')}<MergedTags {tag} {actions} />{/if}

<TagRules {tag} />

{#if isActive && !tag.is_system}<TagColour {tag} {actions} />{/if}
